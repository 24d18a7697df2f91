/** A cursor over lines that end in LF, CRLF or CR. `end` is where the line end starts. */
export class Lines {
  start = 0;
  end = 0;
  private following = 0;
  // Each kind of line end is searched for once, so a text that lacks one is not scanned again and again.
  private nextLf = -1;
  private nextCr = -1;

  constructor(private readonly text: string) {}

  next(): boolean {
    const { text, following } = this;
    if (following >= text.length) return false;
    if (this.nextLf < following) this.nextLf = indexOrEnd(text, '\n', following);
    if (this.nextCr < following) this.nextCr = indexOrEnd(text, '\r', following);
    this.start = following;
    this.end = Math.min(this.nextLf, this.nextCr);
    this.following = this.nextCr + 1 === this.nextLf ? this.nextLf + 1 : this.end + 1;
    return true;
  }

  get line(): string {
    return this.text.slice(this.start, this.end);
  }
}

function indexOrEnd(text: string, search: string, from: number): number {
  const index = text.indexOf(search, from);
  return index < 0 ? text.length : index;
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9;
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
