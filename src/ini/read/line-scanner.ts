import type { Dialect, Entry } from '../dialects/interface';
import { isAsciiSpace, Lines, skipSpace, skipSpaceBack } from './lines';
import type { Report } from './report';

/** The traits in which the parsers that read `key = value` a line at a time differ. */
export interface Grammar {
  /** The program, for error messages. */
  owner: string;
  /** ASCII's spaces unless given. */
  isSpace?: (code: number) => boolean;
  /** The characters that start a comment line. */
  commentMarks: string;
  /** Finds a comment after a line's content, on any line. */
  inlineComment?: RegExp;
  /** Its first group is the section's name. */
  header: RegExp;
  /** Finds the character that ends a key. */
  separator: RegExp;
  /** What a key must look like. */
  key: RegExp;
  allowsTopLevel?: boolean;
  /** A line that is no key and value gives a warning, and not an error. */
  ignoresOtherLines?: boolean;
  /**
   * `deeper`: a line indented further than its key continues the value, across blank lines and comments.
   * `any`: so does any indented line but a header. Keys and comments are not indented, and a comment or an
   * empty line ends the value.
   */
  continuingIndent?: 'deeper' | 'any';
  foldKey?: (key: string) => string;
  /** Corrects an entry that was read as plain text. It may move `lines` on, to take further lines. */
  readValue?(entry: Entry, text: string, lines: Lines, report: Report): void;
  /** Undoes quotes and escapes, once the value is whole. */
  decode?: (written: string) => string;
}

export function lineScanner(grammar: Grammar): Dialect['scan'] {
  const { isSpace = isAsciiSpace, commentMarks, inlineComment, continuingIndent, decode } = grammar;
  return (text, listener, report) => {
    /** The last entry, held back while later lines may continue it. */
    let open: Entry | undefined;
    let openIndent = 0;
    let blankLines = 0;
    let mayHaveKeys = grammar.allowsTopLevel;
    const close = () => {
      if (open && decode) open.value = decode(open.value as string);
      if (open) listener.entry(open);
      open = undefined;
    };
    for (const lines = new Lines(text); lines.next();) {
      const start = skipSpace(text, lines.start, lines.end, isSpace);
      const indent = start - lines.start;
      const isIndentedForAny = continuingIndent === 'any' && indent > 0;
      if (start === lines.end || (commentMarks.includes(text[start]) && !isIndentedForAny)) {
        if (start === lines.end) blankLines++;
        if (continuingIndent === 'any' && indent === 0) close();
        continue;
      }
      const comment = inlineComment ? text.slice(start, lines.end).search(inlineComment) : -1;
      const end = skipSpaceBack(text, start, comment < 0 ? lines.end : start + comment, isSpace);
      const line = text.slice(start, end);
      const isContinuation = isIndentedForAny
        ? line[0] !== '['
        : continuingIndent === 'deeper' && indent > openIndent;

      if (open && isContinuation) {
        open.value = (open.value as string) + '\n'.repeat(blankLines + 1) + line;
        open.valueEnd = end;
      } else {
        close();
        openIndent = indent;
        const name = line[0] === '[' ? grammar.header.exec(line)?.[1] : undefined;
        if (name !== undefined) listener.section(name, start);
        else if (!mayHaveKeys) report.error(start, `${grammar.owner} needs a [section] before the first key`);
        else if (isIndentedForAny) report.error(start, 'this line is indented, but follows no value');
        else open = readEntry(text, start, end, grammar, report);
        if (open) grammar.readValue?.(open, text, lines, report);
        mayHaveKeys ||= name !== undefined;
      }
      blankLines = 0;
    }
    close();
  };
}

function readEntry(
  text: string,
  start: number,
  valueEnd: number,
  grammar: Grammar,
  report: Report,
): Entry | undefined {
  const { isSpace = isAsciiSpace, owner } = grammar;
  const separator = start + text.slice(start, valueEnd).search(grammar.separator);
  const keyEnd = skipSpaceBack(text, start, separator, isSpace);
  const key = text.slice(start, Math.max(start, keyEnd));
  if (grammar.key.test(key)) {
    const valueStart = skipSpace(text, separator + 1, valueEnd, isSpace);
    const value = text.slice(valueStart, valueEnd);
    return { key: grammar.foldKey?.(key) ?? key, value, start, keyEnd, valueStart, valueEnd };
  }
  if (grammar.ignoresOtherLines && separator < start && text[start] !== '[')
    report.warn(start, 'line_ignored', `${owner} ignores a line that is not key = value`);
  else report.error(start, 'expected key = value, a [section] or a comment');
  return undefined;
}
