/**
 * Finds each next occurrence of one character. It remembers the last one, so no part of the text is searched
 * twice.
 */
export class Finder {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** The offset of the next occurrence, or the text's length if there is none. */
  from(start: number): number {
    if (this.found < start) {
      const index = this.text.indexOf(this.character, start);
      this.found = index < 0 ? this.text.length : index;
    }
    return this.found;
  }
}

/** A cursor over lines that end in LF, CRLF or CR. `end` is where the line end starts. */
export class Lines {
  start = 0;
  end = 0;
  private following = 0;
  private readonly lf: Finder;
  private readonly cr: Finder;

  constructor(private readonly text: string) {
    this.lf = new Finder(text, '\n');
    this.cr = new Finder(text, '\r');
  }

  next(): boolean {
    if (this.following >= this.text.length) return false;
    this.start = this.following;
    const lf = this.lf.from(this.start);
    const cr = this.cr.from(this.start);
    this.end = lf < cr ? lf : cr;
    this.following = (cr + 1 === lf ? lf : this.end) + 1;
    return true;
  }

  get line(): string {
    return this.text.slice(this.start, this.end);
  }
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9;
}

export function isAsciiSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** Whether the character at this offset is `;` or `#`. */
export function startsComment(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === 59 || code === 35;
}

export function endsLine(text: string, at: number): boolean {
  return at >= text.length || text[at] === '\n' || text[at] === '\r';
}

export function skipSpace(text: string, from: number, end = text.length, isSpace = isBlank): number {
  while (from < end && isSpace(text.charCodeAt(from))) from++;
  return from;
}

export function skipSpaceBack(text: string, start: number, end: number, isSpace = isBlank): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Where the run of a sticky expression that starts at `from` ends. */
export function endOfRun(run: RegExp, text: string, from: number): number {
  run.lastIndex = from;
  return run.test(text) ? run.lastIndex : from;
}

const REST_OF_LINE = /[^\r\n]*/y;
const LINE_END = /\r\n?|\n/y;

export function endOfLine(text: string, from: number): number {
  return endOfRun(REST_OF_LINE, text, from);
}

export function startOfNextLine(text: string, from: number): number {
  return endOfRun(LINE_END, text, endOfLine(text, from));
}

export function startOfLine(text: string, from: number): number {
  return skipSpaceBack(text, 0, from, (code) => code !== 10 && code !== 13);
}
