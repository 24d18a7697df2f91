import type { Entry } from '../dialects/interface';
import {
  endOfLine,
  skipSpace,
  skipSpaceBack,
  startOfLine,
  startOfNextLine,
  startsComment,
} from '../read/lines';
import type { LineStyle } from '../write/one-line';

export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** A text with pending changes, all given as offsets into the original. */
export class SplicedText {
  private readonly splices: Splice[] = [];
  private readonly firstEol: string;

  constructor(readonly text: string) {
    this.firstEol = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  replace(start: number, end: number, text: string): void {
    this.splices.push({ start, end, text });
  }

  /** Removes from `start` to the end of the line of `last`, and the line too if that leaves it empty. */
  removeLines(start: number, last: number): void {
    const lead = skipSpaceBack(this.text, 0, start);
    const isWholeLine = lead === 0 || /[\r\n]/.test(this.text[lead - 1]);
    const end = isWholeLine ? startOfNextLine(this.text, last) : endOfLine(this.text, last);
    this.replace(lead, end, '');
  }

  /** Adds a line where a line starts, or at the end of a text whose last line has no line end. */
  insertLine(at: number, line: string, eol: string): void {
    const startsLine = at === 0 || /[\r\n]/.test(this.text[at - 1]);
    this.replace(at, at, startsLine ? line + eol : eol + line);
  }

  /** How the line of `entry` is laid out, for a line with `key` to follow suit. */
  styleLike(entry: Entry | undefined, key: string, fallback: Omit<LineStyle, 'eol'>): LineStyle {
    const { text } = this;
    if (!entry) return { ...fallback, eol: this.firstEol };
    const [, left, mark, right] =
      /^([ \t]*)([=:])([ \t]*)$/.exec(text.slice(entry.keyEnd, entry.valueStart)) ?? [];
    const isAligned = /^ {2,}$/.test(left);
    const padding = isAligned
      ? ' '.repeat(Math.max(1, entry.keyEnd - entry.start + left.length - key.length))
      : left;
    const isEmpty = entry.valueStart === entry.valueEnd || /[\r\n]/.test(text[entry.valueStart]);
    const after = isEmpty && right === '' ? left.slice(0, 1) : right;
    return {
      indent: this.indentAt(entry.start),
      separator: mark ? padding + mark + after : fallback.separator,
      eol: text.slice(endOfLine(text, entry.start), startOfNextLine(text, entry.start)) || this.firstEol,
      hangingIndent: /[\r\n]([ \t]+)[^\s;#]/.exec(text.slice(entry.valueStart, entry.valueEnd))?.[1],
    };
  }

  indentAt(at: number): string {
    const lineStart = startOfLine(this.text, at);
    return this.text.slice(lineStart, skipSpace(this.text, lineStart));
  }

  /** Above a header and the comments that lead to it, unless those open the file. With no header, the end. */
  placeAbove(header: number | undefined): number {
    const { text } = this;
    if (header === undefined) return text.length;
    for (let at = startOfLine(text, header); at > 0;) {
      const previous = startOfLine(text, at - (text.startsWith('\r\n', at - 2) ? 2 : 1));
      if (!startsComment(text, skipSpace(text, previous))) return at;
      at = previous;
    }
    return startOfLine(text, header);
  }

  followsBlankLine(at: number): boolean {
    return /\n\n$|\r\r$|\n\r\n$/.test(this.text.slice(Math.max(0, at - 3), at));
  }

  /** The new text, and the changes that make it: sorted, not overlapping, and as narrow as possible. */
  finish(): { text: string; splices: Splice[] } {
    const pieces: string[] = [];
    let at = 0;
    const splices: Splice[] = [];
    this.splices.sort((a, b) => a.start - b.start || a.end - b.end);
    for (const { start, end, text } of this.splices) {
      const from = Math.max(at, start);
      pieces.push(this.text.slice(at, from), text);
      at = Math.max(at, end);
      splices.push(this.narrowed(from, at, text));
    }
    return { text: pieces.join('') + this.text.slice(at), splices };
  }

  private narrowed(start: number, end: number, text: string): Splice {
    // Half of a surrogate pair could not be encoded.
    const isKept = (at: number, i: number) =>
      this.text[at] === text[i] && (text.charCodeAt(i) & 0xf800) !== 0xd800;
    let from = 0;
    let to = text.length;
    while (start < end && from < to && isKept(start, from)) {
      start++;
      from++;
    }
    while (start < end && from < to && isKept(end - 1, to - 1)) {
      end--;
      to--;
    }
    return { start, end, text: text.slice(from, to) };
  }
}
