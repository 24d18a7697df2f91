import type { Dialect, Entry, Listener } from '../dialect';
import { Finder, isBlank, Lines, skipSpace, skipSpaceBack } from '../lines';
import { Report } from '../report';
import { SectionCollector } from '../section-collector';

const INCLUDE = /^!include(?:dir)?(?:\s|$)/;
// `colour = #ff8800` is a value, so a hash that opens one needs a space after it too.
const INLINE_COMMENT = /[ \t][;#]/;
const OPENING_COMMENT = /^(?:;|#(?:[ \t]|$))/;

/** Windows files, systemd units, desktop entries, my.cnf and most others. It never drops what a file says. */
export const defaultDialect: Dialect = {
  options: ['inlineComments', 'duplicates', 'types'],
  scan: (text, listener, report, options) =>
    new Scanner(text, listener, report, options.inlineComments).run(),
  collector: (report, options) => new SectionCollector(report, options),
  spellings(value) {
    const quoted = [`"${value}"`, `'${value}'`];
    return INLINE_COMMENT.test(value) || OPENING_COMMENT.test(value)
      ? [...quoted, value]
      : [value, ...quoted];
  },
  style: { indent: '', separator: '=' },
  bareKeys: true,
};

class Scanner {
  private readonly lines: Lines;
  private readonly equals: Finder;
  private readonly semicolon: Finder;
  private readonly hash: Finder;
  /** Where the content of the line in hand starts and ends, across backslash joins. */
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
  ) {
    this.lines = new Lines(text);
    [this.equals, this.semicolon, this.hash] = ['=', ';', '#'].map((mark) => new Finder(text, mark));
  }

  run(): void {
    const { text, lines } = this;
    while (lines.next()) {
      // Files that were joined keep their byte-order marks, which are no indent.
      if (text.charCodeAt(lines.start) === 0xfeff) lines.start++;
      const start = (this.start = trimmedStart(text, lines.start, lines.end));
      if (start === lines.end) this.blankLines++;
      else if (!startsComment(text, start) && !this.readPlainEntry(start, lines.end)) {
        this.readLine(start - lines.start, this.logicalLine());
      }
    }
    this.close();
  }

  /** A short cut for the usual `key=value` line, which no other rule touches. Says whether it was one. */
  private readPlainEntry(start: number, end: number): boolean {
    const { text } = this;
    const indent = start - this.lines.start;
    const equals = this.equals.from(start);
    if (equals >= end || equals === start || (this.open !== undefined && indent > this.openIndent))
      return false;
    if (this.semicolon.from(start) < end || this.hash.from(start) < end) return false;
    const valueStart = trimmedStart(text, equals + 1, end);
    const valueEnd = trimmedEnd(text, valueStart, end);
    if (valueStart === valueEnd || text[start] === '[' || text[start] === '!') return false;
    if (text[valueStart] === '"' || text[valueStart] === "'" || text[valueEnd - 1] === '\\') return false;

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
      if (isInclude) this.report.warn(this.start, 'include_not_followed', 'Included files are never opened');
      else if (line[0] === '[') this.readHeader(line);
      else this.readEntry(line, equals < 0 ? line.indexOf(':') : equals);
    }
    this.blankLines = 0;
  }

  /** The trimmed line, with the lines that a trailing space and backslash join to it. */
  private logicalLine(): string {
    const { text, lines } = this;
    let from = this.start;
    let joined = '';
    this.end = trimmedEnd(text, from, lines.end);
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
    if (!this.continued && line[0] === '[' && headerName(line)) {
      this.report.warn(this.start, 'header_in_value', 'This is indented, so it continues the value above');
    }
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
    const message = 'What may be a comment was kept in the value. inlineComments=true cuts it off';
    this.report.warn(this.start, 'possible_inline_comment', message);
    return value;
  }

  private close(): void {
    if (this.open) this.listener.entry(this.open);
    this.open = undefined;
    this.continued = false;
  }
}

/** Any Unicode space, because text pasted from a web page brings no-break ones. */
function isSpace(code: number): boolean {
  return code <= 32
    ? code === 32 || (code >= 9 && code <= 12)
    : code >= 0xa0 && /\s/.test(String.fromCharCode(code));
}

function trimmedStart(text: string, start: number, end = text.length): number {
  return skipSpace(text, start, end, isSpace);
}

function trimmedEnd(text: string, start: number, end: number): number {
  return skipSpaceBack(text, start, end, isSpace);
}

function startsComment(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === 59 || code === 35;
}

function onlyCommentFrom(line: string, from: number): boolean {
  return from === line.length || startsComment(line, trimmedStart(line, from));
}

/** A name may hold brackets, as in `[*.[ch]]`, so it runs to the first `]` that ends the line's content. */
function headerName(line: string): string | undefined {
  for (let close = line.indexOf(']'); close >= 0; close = line.indexOf(']', close + 1)) {
    if (onlyCommentFrom(line, close + 1)) return line.slice(1, close).trim();
  }
  return undefined;
}

/** The length of the value if it is one quoted string, else 0. `"a";"b"` is a list and not a comment. */
function lengthOfQuoted(value: string): number {
  const mark = value[0];
  const end = mark === '"' || mark === "'" ? value.indexOf(mark, 1) + 1 : 0;
  const isList = end > 0 && startsComment(value, end) && value.includes(mark, end);
  return end > 0 && !isList && onlyCommentFrom(value, end) ? end : 0;
}

/**
 * V8 throws compiled code away when the last instance of a class that it uses is collected, which would
 * be after every parse. This idle scanner keeps one of each alive.
 */
export const idleScanner = new Scanner('', new SectionCollector(new Report(''), {}), new Report(''));
