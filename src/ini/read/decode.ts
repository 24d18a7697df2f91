import { decodeText } from '../../common/encoding';
import { InvalidInputError } from '../../errors';
import { Report } from './report';

export interface Source {
  text: string;
  encoding: string;
  report: Report;
}

// eslint-disable-next-line no-control-regex -- these are what tells binary data from text
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

/** Turns text or a file's bytes into text to scan, and rejects what is not text. */
export function readSource(input: string | Uint8Array, label?: string): Source {
  if (typeof input === 'string') return sourceOf(input, 'utf-8');
  if (!ArrayBuffer.isView(input)) throw new InvalidInputError('the input must be a string or a Uint8Array');

  const { text, encoding, assumed, damagedAt } = decodeText(input, label);
  if (damagedAt === undefined) return sourceOf(text, encoding);
  const sample = text.slice(0, 4096);
  const controls = sample.match(CONTROLS)?.length ?? 0;
  if (controls * 20 > sample.length) throwParseError(text, text.search(CONTROLS), BINARY);
  if (!assumed)
    throwParseError(
      text,
      damagedAt,
      `this line is not valid ${encoding}: name the file's real encoding with encoding=NAME`,
    );

  const guessed = sourceOf(decodeText(input, 'windows-1252').text, 'windows-1252');
  const message =
    'The file is not UTF-8, so it was read as Windows-1252. If that is wrong, give encoding=NAME';
  // In Windows-1252 each byte is one character, so the byte's offset is also its place in the text.
  const byteOffset = new TextEncoder().encode(text.slice(0, damagedAt)).length;
  guessed.report.warn(byteOffset, 'encoding_guessed', message);
  return guessed;
}

const BINARY = 'this looks like a binary file, not text';

function sourceOf(whole: string, encoding: string): Source {
  const text = withoutMarks(whole);
  if (text.includes('\0')) throwParseError(text, text.indexOf('\0'), BINARY);
  return { text, encoding, report: new Report(text) };
}

/** Drops a leading byte-order mark, and the Ctrl-Z that DOS tools put at the end. */
function withoutMarks(text: string): string {
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
}

function throwParseError(text: string, at: number, message: string): void {
  const report = new Report(text);
  report.error(at, message);
  report.throwIfInvalid();
}
