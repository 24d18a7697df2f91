import { LimitExceededError, ThinrouteError } from '../errors';
import { endOfString, parseJson } from '../json/parse';
import { type BadLine, linesOf, LONGEST_LINE } from './lines';

/** `line` is where the value starts, and `text` is the value as it was written. */
export type Parsed = { line: number } & ({ value: unknown; text: string } | { error: ThinrouteError });

interface Line {
  number: number;
  text: string;
  error?: ThinrouteError;
}

const OPENERS = new Set(',[{');

/** The values of JSON Lines, or of documents that run over many lines, a chunk at a time. */
export async function* jsonValuesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Parsed[]> {
  const reader = new ValueReader();
  for await (const lines of linesOf(chunks)) {
    for (const line of lines) reader.read(line);
    yield reader.values.splice(0);
  }
  reader.giveUpDocument();
  yield reader.values;
}

/**
 * A line that leaves a bracket open may start a document, or may be a line of JSON Lines that was cut off.
 * So lines are held until the bracket closes, or until a new value starts where a document could have none.
 */
class ValueReader {
  readonly values: Parsed[] = [];
  private count = 0;
  private held: Line[] = [];
  private heldCharacters = 0;
  private depth = 0;
  private isRefused = false;

  read(given: string | BadLine): void {
    this.count++;
    if (typeof given === 'string') this.take({ number: this.count, text: given });
    else this.take({ number: this.count, ...given });
  }

  /** Ends a document whose brackets never closed. With no indents and a whole object in it, it was JSON Lines. */
  giveUpDocument(): void {
    const lines = this.release();
    if (lines.length === 0) return;
    const isUnindented = lines.every(({ text }) => !/^[ \t]/.test(text));
    const wasLines =
      lines.length === 1 ||
      lines.some(({ text }) => /^\{.*\}\s*$/.test(text)) ||
      (isUnindented && lines[0].text.trim().length > 1);
    if (!wasLines) this.values.push(parseDocument(lines));
    else for (const line of lines) if (line.text.trim() !== '') this.values.push(parse(line));
  }

  private take(line: Line): void {
    if (this.held.length > 0 && this.startsNewValue(line)) this.giveUpDocument();
    if (this.heldCharacters > LONGEST_LINE) this.refuseDocument();
    if (this.held.length > 0) return this.hold(line);
    const text = line.text.trimEnd();
    if (text === '' && !line.error) return;
    // A failed parse is slow, and most documents start with a line that ends so.
    const parsed = OPENERS.has(text[text.length - 1]) ? undefined : parse(line);
    if (parsed && 'value' in parsed) this.values.push(parsed);
    else if (scan(text, 0).depth > 0) this.hold(line);
    else this.values.push(parsed ?? parse(line));
  }

  private hold(line: Line): void {
    const { depth, end } = scan(line.text, this.depth);
    this.depth = depth;
    this.heldCharacters += line.text.length + 16;
    // Files with no last line end may have been joined, so that the next document starts on this line.
    const rest = line.text.slice(end);
    const isFollowed = depth === 0 && /^\s*[[{]/.test(rest);
    this.held.push(isFollowed ? { ...line, text: line.text.slice(0, end) } : line);
    if (depth > 0) return;
    const lines = this.release();
    if (lines.length > 0) this.values.push(parseDocument(lines));
    if (isFollowed) this.take({ number: line.number, text: rest });
  }

  /** Its lines are still followed to its end, so that none is taken for a value. Only the last is kept. */
  private refuseDocument(): void {
    const message = `the document is past the limit of ${LONGEST_LINE} characters: write it as JSON Lines`;
    if (!this.isRefused)
      this.values.push({ line: this.held[0].number, error: new LimitExceededError(message) });
    this.isRefused = true;
    this.held = [this.lastHeld()];
  }

  private lastHeld(): Line {
    return this.held.findLast((line) => line.text.trim() !== '')!;
  }

  /** Inside a document, a value follows only a comma, a colon or an opening bracket. */
  private startsNewValue({ text }: Line): boolean {
    if (!/^[^\s,:\]}]/.test(text)) return false;
    const before = this.lastHeld().text.trimEnd();
    return !/[,:[{]/.test(before.slice(-1));
  }

  private release(): Line[] {
    const lines = this.isRefused ? [] : this.held;
    this.held = [];
    this.depth = 0;
    this.heldCharacters = 0;
    this.isRefused = false;
    return lines;
  }
}

/** Follows a line's brackets from `depth`. It stops where they have all closed. */
function scan(text: string, depth: number): { depth: number; end: number } {
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === '[' || char === '{') depth++;
    else if (char === ']' || char === '}') {
      depth--;
      if (depth <= 0) return { depth: 0, end: at + 1 };
    }
  }
  return { depth, end: text.length };
}

function parseDocument(lines: Line[]): Parsed {
  const bad = lines.find(({ error }) => error);
  if (bad) return parse(bad);
  const text = lines.map((line) => line.text).join('\n');
  return parse({ number: lines[0].number, text }, 'the document');
}

function parse({ number, text, error }: Line, name = 'the line'): Parsed {
  if (error) return { line: number, error };
  try {
    return { line: number, text, value: parseJson(text, name) };
  } catch (thrown) {
    if (!(thrown instanceof ThinrouteError)) throw thrown;
    return { line: number, error: thrown };
  }
}
