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

/** Parses JSON Lines or multi-line JSON documents, and yields the values of one chunk at a time. */
export async function* jsonValuesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Parsed[]> {
  const reader = new ValueReader();
  for await (const lines of linesOf(chunks)) {
    for (const line of lines) reader.read(line);
    yield reader.values.splice(0);
  }
  reader.endUnclosedDocument();
  yield reader.values;
}

/**
 * A line that leaves a bracket open may start a document, or may be a line of JSON Lines that was cut off.
 * So lines are held until the bracket closes, or until a value starts at a place where JSON does not allow one.
 */
class ValueReader {
  readonly values: Parsed[] = [];
  private count = 0;
  private held: Line[] = [];
  private heldCharacters = 0;
  private depth = 0;
  private isTooLong = false;

  read(given: string | BadLine): void {
    this.count++;
    if (typeof given === 'string') this.take({ number: this.count, text: given });
    else this.take({ number: this.count, ...given });
  }

  /**
   * Ends a document whose brackets never closed. Its lines are parsed one by one if they look like JSON Lines:
   * there is only one, or one is a whole object, or none is indented and the first is more than a bracket.
   */
  endUnclosedDocument(): void {
    const lines = this.release();
    if (lines.length === 0) return;
    const isUnindented = lines.every(({ text }) => !/^[ \t]/.test(text));
    const wasLines =
      lines.length === 1 ||
      lines.some(({ text }) => /^\{.*\}\s*$/.test(text)) ||
      (isUnindented && lines[0].text.trim().length > 1);
    if (!wasLines) this.values.push(parseDocument(lines));
    else for (const line of lines) if (line.text.trim() !== '') this.values.push(parseLine(line));
  }

  private take(line: Line): void {
    if (this.held.length > 0 && this.startsNewValue(line)) this.endUnclosedDocument();
    if (this.heldCharacters > LONGEST_LINE) this.rejectLongDocument();
    if (this.held.length > 0) return this.hold(line);
    const text = line.text.trimEnd();
    if (text === '' && !line.error) return;
    // A failed parse is slow, so skip it if the line ends with `,`, `[` or `{`, as most documents' first lines do.
    const parsed = OPENERS.has(text[text.length - 1]) ? undefined : parseLine(line);
    if (parsed && 'value' in parsed) this.values.push(parsed);
    else if (scan(text, 0).depth > 0) this.hold(line);
    else this.values.push(parsed ?? parseLine(line));
  }

  private hold(line: Line): void {
    const { depth, end } = scan(line.text, this.depth);
    this.depth = depth;
    this.heldCharacters += line.text.length + 16;
    // If files with no final newline were concatenated, the next document starts on this same line.
    const rest = line.text.slice(end);
    const isFollowed = depth === 0 && /^\s*[[{]/.test(rest);
    this.held.push(isFollowed ? { ...line, text: line.text.slice(0, end) } : line);
    if (depth > 0) return;
    const lines = this.release();
    if (lines.length > 0) this.values.push(parseDocument(lines));
    if (isFollowed) this.take({ number: line.number, text: rest });
  }

  /** The rest of the document is still scanned, so that no line is mistaken for a value. Only the last is kept. */
  private rejectLongDocument(): void {
    const message = `the document is past the limit of ${LONGEST_LINE} characters: write it as JSON Lines`;
    if (!this.isTooLong)
      this.values.push({ line: this.held[0].number, error: new LimitExceededError(message) });
    this.isTooLong = true;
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
    const lines = this.isTooLong ? [] : this.held;
    this.held = [];
    this.depth = 0;
    this.heldCharacters = 0;
    this.isTooLong = false;
    return lines;
  }
}

/** Tracks the bracket depth along a line, starting at `depth`, and stops where all brackets have closed. */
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
  if (bad) return parseLine(bad);
  const text = lines.map((line) => line.text).join('\n');
  return parseLine({ number: lines[0].number, text }, 'the document');
}

function parseLine({ number, text, error }: Line, name = 'the line'): Parsed {
  if (error) return { line: number, error };
  try {
    return { line: number, text, value: parseJson(text, name) };
  } catch (thrown) {
    if (!(thrown instanceof ThinrouteError)) throw thrown;
    return { line: number, error: thrown };
  }
}
