import { encoderFor } from '../../common/encoding';
import { decodeAs } from '../../common/legacy-encodings';
import { InvalidInputError, quote } from '../../errors';
import type { Splice } from './spliced-text';

const LONGEST_CHARACTER = 4;

/**
 * A file's bytes, kept in step with the splices that are made to its text. What is untouched is copied and
 * not encoded again, because some encodings have two ways to write one character.
 */
export class FileBytes {
  private readonly encode: (text: string) => Uint8Array;
  /** The length of the byte-order marks, which are not part of the text. */
  private readonly lead: number;

  constructor(
    public bytes: Uint8Array,
    private readonly encoding: string,
  ) {
    this.encode = encoderFor(encoding);
    const mark = this.encode('\ufeff');
    const isMarked = encoding.startsWith('utf') && this.hasAt(0, mark);
    const marks = this.hasAt(mark.length, mark) ? 2 : 1;
    this.lead = isMarked ? marks * mark.length : 0;
  }

  apply(text: string, splices: Splice[]): void {
    const pieces: Uint8Array[] = [];
    let at = 0;
    let position = this.lead;
    let copied = 0;
    for (const { start, end, text: inserted } of splices) {
      position = this.skip(text.slice(at, start), position);
      pieces.push(this.bytes.subarray(copied, position), this.encodeOrThrow(inserted));
      position = this.skip(text.slice(start, end), position);
      copied = position;
      at = end;
    }
    pieces.push(this.bytes.subarray(copied));
    this.bytes = joined(pieces);
  }

  /** The byte offset just past `text`, whose bytes start at `position`. */
  private skip(text: string, position: number): number {
    const usual = this.encode(text);
    if (this.hasAt(position, usual)) return position + usual.length;
    for (const char of text) {
      const isAscii = char < '\x80' && this.bytes[position] === char.charCodeAt(0);
      position += isAscii ? 1 : this.widthOf(char, position);
    }
    return position;
  }

  private widthOf(char: string, position: number): number {
    for (let width = 1; width <= LONGEST_CHARACTER; width++)
      if (decodeAs(this.bytes.subarray(position, position + width), this.encoding, false) === char)
        return width;
    throw new InvalidInputError(`this ${this.encoding} file cannot be edited as bytes: save it as UTF-8`);
  }

  private encodeOrThrow(text: string): Uint8Array {
    // The space keeps a decoder from taking the first character for a byte-order mark.
    const survives = (part: string) => decodeAs(this.encode(` ${part}`), this.encoding, false) === ` ${part}`;
    if (survives(text)) return this.encode(text);
    const lost = [...new Set(text)].find((char) => !survives(char)) ?? text;
    throw new InvalidInputError(`the file's encoding, ${this.encoding}, cannot hold ${quote(lost)}`);
  }

  private hasAt(position: number, wanted: Uint8Array): boolean {
    return wanted.every((byte, i) => this.bytes[position + i] === byte);
  }
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const length = pieces.reduce((total, piece) => total + piece.length, 0);
  const whole = new Uint8Array(length);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}
