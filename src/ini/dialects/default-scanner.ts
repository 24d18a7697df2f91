import type { Entry, Listener } from './interface';
import { Finder, isBlank, Lines, startsComment } from '../read/lines';
import type { Report } from '../read/report';
import { colonBeforeEquals, type ColonStyle, colonStyleOf, SPLIT_AT_COLON } from './default-colons';
import { type Guess, guessAbout, GUESSES } from './default-guesses';
import {
  headerName,
  INLINE_COMMENT,
  lengthOfQuoted,
  OPENING_COMMENT,
  trimmedEnd,
  trimmedStart,
} from './default-tokens';

const INCLUDE = /^!include(?:dir)?(?:\s|$)/;
// Include directives that do not start with `!`. If such a line can also be a key or continue a value, that
// reading wins.
const OTHER_INCLUDE = /^(?:[%.]include|includedir)\s+[^\s:=][^=]*$/;

/** Reads the default dialect line by line, by the rules in docs/reference/ini-dialects.md. */
export class Scanner {
  private readonly lines: Lines;
  private readonly equals: Finder;
  private readonly semicolon: Finder;
  private readonly hash: Finder;
  private readonly colon: Finder;
  /** Where the content of the current line starts and ends, including lines joined by a backslash. */
  private start = 0;
  private end = 0;
  /** The last entry, held back while later lines may continue it. */
  private open: Entry | undefined;
  private openIndent = 0;
  private continued = false;
  private blankLines = 0;

  constructor(
    private readonly text: string,
    private readonly listener: Listener,
    private readonly report: Report,
    private readonly cutsComments = false,
    /** Unless it is given, this is worked out for the first line that needs it. */
    private colonStyle?: ColonStyle,
  ) {
    this.lines = new Lines(text);
    this.equals = new Finder(text, '=');
    this.semicolon = new Finder(text, ';');
    this.hash = new Finder(text, '#');
    this.colon = new Finder(text, ':');
  }

  run(): void {
    const { text, lines } = this;
    while (lines.next()) {
      // Concatenated files have byte-order marks in the middle, which must not count as indentation.
      if (text.charCodeAt(lines.start) === 0xfeff) lines.start++;
      const start = trimmedStart(text, lines.start, lines.end);
      this.start = start;
      if (start === lines.end) this.blankLines++;
      if (start === lines.end || startsComment(text, start)) continue;
      const isRead = this.readPlainEntry(start, lines.end);
      if (!isRead) this.readLine(start - lines.start, this.logicalLine());
    }
    this.close();
  }

  /** A short cut for the usual `key=value` line, to which no other rule applies. Returns false for any other line. */
  private readPlainEntry(start: number, end: number): boolean {
    const { text } = this;
    const indent = start - this.lines.start;
    const equals = this.equals.from(start);
    if (equals >= end || equals === start || (this.open !== undefined && indent > this.openIndent))
      return false;
    if (this.semicolon.from(start) < end || this.hash.from(start) < end) return false;
    if (this.colon.from(start) < equals || this.equals.from(equals + 1) < end) return false;
    const valueStart = trimmedStart(text, equals + 1, end);
    const valueEnd = trimmedEnd(text, valueStart, end);
    if (valueStart === valueEnd || text[start] === '[' || text[start] === '!') return false;
    if (text[valueStart] === '"' || text[valueStart] === "'" || text[valueEnd - 1] === '\\') return false;
    if (text[valueStart] === '>' || text[valueEnd - 1] === '{') return false;

    this.close();
    const keyEnd = trimmedEnd(text, start, equals);
    const key = text.slice(start, keyEnd);
    const value = text.slice(valueStart, valueEnd);
    this.open = { key, value, quoted: false, start, keyEnd, valueStart, valueEnd };
    this.openIndent = indent;
    this.blankLines = 0;
    return true;
  }

  private readLine(indent: number, line: string): void {
    const equals = line.indexOf('=');
    const isInclude = line[0] === '!' && INCLUDE.test(line);
    const { open } = this;
    const isDeeper = open !== undefined && open.value !== null && indent > this.openIndent && !isInclude;
    if (isDeeper && (equals < 0 || this.continued || open.valueStart === open.valueEnd)) {
      this.continueValue(open, line);
    } else {
      this.close();
      this.openIndent = indent;
      if (isDeeper) this.guess('indented_key');
      if (isInclude || OTHER_INCLUDE.test(line)) this.report.skipInclude(this.start);
      else if (line[0] === '[') this.readHeader(line);
      else {
        const separator = this.separatorIn(line, equals);
        this.readEntry(line, separator);
        this.guess(this.open && guessAbout(line, separator, this.open));
      }
    }
    this.blankLines = 0;
  }

  private separatorIn(line: string, equals: number): number {
    if (equals < 0) return line.indexOf(':');
    const colon = colonBeforeEquals(line, equals);
    if (colon < 0) return equals;
    this.colonStyle ??= colonStyleOf(this.text);
    if (this.colonStyle === 'likely') this.report.warn(this.start, 'colon_before_equals', SPLIT_AT_COLON);
    return this.colonStyle === 'no' ? equals : colon;
  }

  /** The trimmed line, with the lines that a trailing space and backslash join to it. */
  private logicalLine(): string {
    const { text, lines } = this;
    let from = this.start;
    let joined = '';
    this.end = trimmedEnd(text, from, lines.end);
    if (text[this.end - 1] === '\\') this.guess('final_backslash');
    while (
      text.charCodeAt(this.end - 1) === 92 &&
      isBlank(text.charCodeAt(this.end - 2)) &&
      this.nextUncommented()
    ) {
      const part = text.slice(from, trimmedEnd(text, from, this.end - 1));
      joined += joined && part ? ` ${part}` : part;
      from = trimmedStart(text, lines.start, lines.end);
      if (from === lines.end) return joined;
      this.end = trimmedEnd(text, from, lines.end);
    }
    return joined ? `${joined} ${text.slice(from, this.end)}` : text.slice(from, this.end);
  }

  private nextUncommented(): boolean {
    const { text, lines } = this;
    while (lines.next()) if (!startsComment(text, trimmedStart(text, lines.start, lines.end))) return true;
    return false;
  }

  private readHeader(line: string): void {
    const name = headerName(line);
    if (name) this.listener.section(name, this.start);
    else
      this.report.error(
        this.start,
        'a section header is a name in [brackets], with at most a comment after it',
      );
  }

  private readEntry(line: string, separator: number): void {
    if (separator < 0) return this.readBareKey(line);
    if (separator === 0) return this.report.error(this.start, `there is no key before the "${line[0]}"`);
    const keyEnd = trimmedEnd(line, 0, separator);
    const valueStart = trimmedStart(line, separator + 1);
    const rest = line.slice(valueStart);
    const quotedLength = lengthOfQuoted(rest);
    const written = quotedLength
      ? rest.slice(0, quotedLength)
      : this.beforeComment(rest, valueStart > separator + 1);
    // An empty value sits before the space that sets off its comment.
    const at = this.start + (written === '' && rest !== '' ? separator + 1 : valueStart);
    this.open = {
      key: line.slice(0, keyEnd),
      value: quotedLength ? written.slice(1, -1) : written,
      quoted: quotedLength > 0,
      start: this.start,
      keyEnd: this.start + keyEnd,
      valueStart: at,
      valueEnd: written === '' ? at : this.end - (rest.length - written.length),
    };
  }

  private readBareKey(line: string): void {
    const key = this.cutsComments ? this.beforeComment(line, false) : line;
    const end = this.start + key.length;
    if (/^\S+$/.test(key)) {
      this.open = {
        key,
        value: null,
        quoted: false,
        start: this.start,
        keyEnd: end,
        valueStart: end,
        valueEnd: end,
      };
    } else {
      const hint = INLINE_COMMENT.test(key) ? ' (inlineComments=true allows a comment after a bare key)' : '';
      this.report.error(this.start, `expected key=value, a [section] or a comment${hint}`);
    }
  }

  private continueValue(open: Entry, line: string): void {
    if (line[0] === '[' && headerName(line)) this.guess('header_in_value');
    else if (!this.continued) this.guess('indented_continuation');
    const written = this.beforeComment(line, false);
    const before = open.quoted ? this.text.slice(open.valueStart, open.valueEnd) : (open.value as string);
    open.value = before + '\n'.repeat(this.blankLines + 1) + written;
    open.valueEnd = this.end - (line.length - written.length);
    open.quoted = false;
    this.continued = true;
  }

  private beforeComment(value: string, followsSpace: boolean): string {
    if (!value.includes(';') && !value.includes('#')) return value;
    const at = followsSpace && OPENING_COMMENT.test(value) ? 0 : value.search(INLINE_COMMENT);
    if (at < 0) return value;
    if (this.cutsComments) return value.slice(0, trimmedEnd(value, 0, at));
    this.guess('possible_inline_comment');
    return value;
  }

  private guess(code: Guess | undefined): void {
    if (code) this.report.warn(this.start, code, GUESSES[code]);
  }

  private close(): void {
    if (this.open) this.listener.entry(this.open);
    this.open = undefined;
    this.continued = false;
  }
}
