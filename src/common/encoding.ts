import { InvalidInputError, quote } from '../errors';
import { decodeAs, isOnlyKnownToIconv, multiByteEncoderFor } from './legacy-encodings';

export interface Decoded {
  /** Without its byte-order mark. */
  text: string;
  encoding: string;
  /** Where in `text` the first bytes stood that the encoding does not allow, if any did. */
  damagedAt?: number;
  /** Nothing marked or named the encoding, and the bytes do not look like UTF-16. */
  assumed: boolean;
}

const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Decodes by the byte-order mark, else by `label`, else as UTF-16 if it looks so, else as UTF-8. */
export function decodeText(bytes: Uint8Array, label?: string): Decoded {
  const named = label === undefined ? undefined : encodingNamed(label);
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte))?.[0];
  if (marked?.startsWith('utf-32'))
    throw new InvalidInputError('the text is UTF-32: save it as UTF-8 or UTF-16');
  // Plain "utf-16" leaves the byte order open.
  const isOpen = named === undefined || /^utf-?16$/i.test(label!.trim());
  const guessed = isOpen && !marked ? utf16ByteOrder(bytes) : undefined;
  const known = marked ?? guessed ?? named;
  const encoding = known ?? 'utf-8';
  const assumed = known === undefined;
  try {
    return { text: decodeAs(bytes, encoding, true), encoding, assumed };
  } catch {
    const text = decodeAs(bytes, encoding, false);
    return { text, encoding, assumed, damagedAt: text.indexOf('\ufffd') };
  }
}

/** A character that the encoding lacks comes out as another, so check by decoding the result. */
export function encoderFor(encoding: string): (text: string) => Uint8Array {
  if (encoding === 'utf-8') return (text) => new TextEncoder().encode(text);
  if (encoding.startsWith('utf-16')) {
    return (text) => {
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let i = 0; i < text.length; i++)
        view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le');
      return new Uint8Array(view.buffer);
    };
  }
  const multiByte = multiByteEncoderFor(encoding);
  if (multiByte) return multiByte;
  const bytes = new Map(
    Array.from({ length: 256 }, (_, byte) => [decodeAs(Uint8Array.of(byte), encoding, false), byte]),
  );
  return (text) => new Uint8Array(text.length).map((_, i) => bytes.get(text[i]) ?? 0);
}

function encodingNamed(label: string): string {
  const spelling = label
    .trim()
    .replace(/^utf[-_]?(8|16)[-_]?(le|be)?(-sig)?$/i, 'utf-$1$2')
    .replace(/^latin-1$/i, 'latin1');
  if (isOnlyKnownToIconv(spelling)) return spelling.toLowerCase();
  try {
    return new TextDecoder(spelling).encoding;
  } catch {
    throw new InvalidInputError(
      `${quote(label)} is not a known encoding: try utf-8, utf-16le or windows-1252`,
    );
  }
}

/** Line ends, `=` and the other ASCII punctuation have a zero byte on one side in UTF-16. */
function utf16ByteOrder(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const weight = (byte: number) => {
    if (byte === 10 || byte === 13 || byte === 61) return 8;
    return byte >= 32 && byte < 127 ? 1 : 0;
  };
  let little = 0;
  let big = 0;
  for (let i = 0; i + 1 < sample.length; i += 2) {
    if (sample[i + 1] === 0) little += weight(sample[i]);
    if (sample[i] === 0) big += weight(sample[i + 1]);
  }
  // A stray zero byte in other text must not pass for UTF-16.
  const zeros = sample.filter((byte) => byte === 0).length;
  if (little === big || (zeros < 2 && sample.length > 2) || zeros * 64 < sample.length) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}
