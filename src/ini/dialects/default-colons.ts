import { Lines, startsComment } from '../read/lines';
import { trimmedStart } from './default-tokens';

/** What a file's lines say about `url: a?b=c`, which has both separators. */
export type ColonStyle =
  /** Some line is `key=value`, or none has a colon. */
  | 'no'
  /** No line is `key=value`, and some can only be `key: value`. */
  | 'yes'
  /** Every line with a separator has both. */
  | 'likely';

export const SPLIT_AT_COLON =
  'This line was split at its :, as the file has no key=value line. dialect=windows splits it at its =';

/** Where a `: ` stands before the line's first `=`, or −1. */
export function colonBeforeEquals(line: string, equals: number): number {
  const colon = line.indexOf(':');
  return colon > 0 && colon < equals && /\s/.test(line[colon + 1]) ? colon : -1;
}

export function colonStyleOf(text: string): ColonStyle {
  let style: ColonStyle = 'no';
  let keyIndent = Infinity;
  for (const lines = new Lines(text); lines.next();) {
    const start = trimmedStart(text, lines.start, lines.end);
    const indent = start - lines.start;
    // A line that is indented further may continue a value, so it is not counted.
    if (start === lines.end || startsComment(text, start) || indent > keyIndent) continue;
    const line = text.slice(start, lines.end);
    keyIndent = /^[[!]/.test(line) ? Infinity : indent;
    if (keyIndent === Infinity) continue;

    const equals = line.indexOf('=');
    if (equals >= 0 && colonBeforeEquals(line, equals) < 0) return 'no';
    if (equals >= 0 && style === 'no') style = 'likely';
    if (equals < 0 && line.includes(':')) style = 'yes';
  }
  return style;
}
