import { invalidAt, LimitExceededError, quote } from '../../errors';
import { isNumeric } from '../../common/exact-number';
import { LIMITS } from '../../limits';
import { INI_LIMITS } from '../limits';
import type { Entry } from '../dialects/interface';
import { outlineOf } from '../read/outline';
import type { Format } from '../format';

/** One line's worth of data, as the scanner should report it, and where the caller gave it. */
export interface Item extends Pick<Entry, 'key' | 'slot'> {
  value: string | boolean | null;
  /** The key in the letter case in which it was given, for a new line. */
  givenKey?: string;
  /** The very characters to write, if the caller has given them. */
  raw?: string;
  pointer: string;
  keyPointer?: string;
}

export interface LineStyle {
  indent: string;
  separator: string;
  eol: string;
  /** The indent of a value's further lines, if a neighbour shows one. */
  hangingIndent?: string;
  prefersQuotes?: boolean;
  /** The line that it replaces had quotes. */
  wasQuoted?: boolean;
}

/** Writes lines, and checks each by parsing it. So no name or value can add a line of its own. */
export class LineWriter {
  private itemCount = 0;
  private characters = 0;

  constructor(
    private readonly format: Format,
    private readonly onWritten?: (item: Item, spelling: string, style: LineStyle) => void,
  ) {}

  /** The lines that a value needs: one for a scalar, and one for each element of an array. */
  itemsOf(key: string, value: unknown, pointer: string, slot?: string): Item[] {
    this.itemCount += Array.isArray(value) ? value.length : 1;
    if (this.itemCount > INI_LIMITS.writtenLines) {
      throw new LimitExceededError(`the values to write are past the limit of ${INI_LIMITS.writtenLines}`);
    }
    if (!Array.isArray(value)) return [{ key, slot, value: this.stored(value, pointer), pointer }];
    slot ??= this.format.dialect.bracketLists ? '' : undefined;
    return Array.from(value, (element, i) => {
      const location = `${pointer}/${i}`;
      return { key, slot, value: this.stored(element, location), pointer: location };
    });
  }

  /**
   * Makes the item be written as exactly these characters. Its value becomes whatever the scanner makes of
   * them.
   */
  makeRaw(item: Item, raw: string): void {
    if (/[\r\n]/.test(raw)) throw this.cannotWriteError(item.pointer, 'a raw value with a line break');
    const entries = outlineOf(`[s]\nk=${raw}\n`, this.format)?.[1].entries;
    if (entries?.length !== 1) throw this.cannotWriteError(item.pointer, 'this value');
    Object.assign(item, { raw, value: entries[0].value });
  }

  header(name: string, pointer: string): string {
    const line = `[${this.format.dialect.spellSection?.(name) ?? name}]`;
    this.count(line.length);
    const blocks = outlineOf(line, this.format);
    if (blocks?.length === 2 && blocks[1].name === name && blocks[1].entries.length === 0) return line;
    throw this.cannotWriteError(pointer, `the section name ${quote(name)}`);
  }

  line(item: Item, style: LineStyle): string {
    const line = this.anyLine(item, style);
    if (line !== undefined) return line;
    if (this.anyLine({ ...item, value: 'x', raw: undefined }, style))
      throw this.cannotWriteError(item.pointer, 'this value');
    throw this.cannotWriteError(item.keyPointer ?? item.pointer, `the key ${quote(item.key)}`);
  }

  /** Fits a value between what stands before and after it on a line, if any spelling reads back there. */
  completeLine(item: Item, style: LineStyle, around: { key: string; separator: string; after: string }) {
    const { key, separator, after } = around;
    this.count(key.length + separator.length);
    const { dialect } = this.format;
    if (item.value === null && dialect.bareKeys)
      return this.readsBack(key + after, item) ? key + after : undefined;
    const spellings = item.raw === undefined ? dialect.spellings(String(item.value), item.key) : [item.raw];
    if (style.prefersQuotes) spellings.sort((a, b) => Number(b[0] === '"') - Number(a[0] === '"'));
    const hanging = dialect.keepsIndents ? '' : (style.hangingIndent ?? `${style.indent}    `);
    for (const spelling of spellings) {
      const lines = spelling.split('\n');
      this.count((lines.length - 1) * hanging.length + spelling.length);
      const value = lines.map((line, i) => (i > 0 && line ? hanging + line : line)).join(style.eol);
      const whole = key + (lines[0] === '' ? separator.trimEnd() : separator) + value + after;
      if (!this.readsBack(whole, item)) continue;
      this.onWritten?.(item, spelling, style);
      return whole;
    }
    return undefined;
  }

  cannotWriteError(pointer: string, what: string) {
    return invalidAt(pointer, `the ${this.format.name} dialect cannot hold ${what}`);
  }

  /** A long key with many values, or a long indent, can make the output far larger than the input. */
  private count(characters: number): void {
    this.characters += characters;
    if (this.characters <= LIMITS.resultCharacters) return;
    throw new LimitExceededError(`the text is past the limit of ${LIMITS.resultCharacters} characters`);
  }

  private anyLine(item: Item, style: LineStyle): string | undefined {
    // After a neighbour's `:`, a value with a `=` may not read back.
    const separators = new Set([style.separator, this.format.dialect.style.separator]);
    for (const separator of separators) {
      for (const key of this.spellKeys(item)) {
        const line = this.completeLine(item, style, { key: style.indent + key, separator, after: '' });
        if (line !== undefined) return line;
      }
    }
    return undefined;
  }

  private spellKeys(item: Item): string[] {
    const key = item.givenKey ?? item.key;
    const names = bracketsFor(item.slot).map((brackets) => key + brackets);
    return names.map((name) => this.format.dialect.spellKey?.(name) ?? name);
  }

  private stored(value: unknown, pointer: string): Item['value'] {
    if (typeof value === 'string' || value === null) return value;
    if (typeof value === 'boolean' && this.format.dialect.readWord) return value;
    if (typeof value === 'boolean' || isNumeric(value)) return String(value);
    throw this.cannotWriteError(
      pointer,
      typeof value === 'object' ? 'data nested this deep' : `a value of type ${typeof value}`,
    );
  }

  /** The key that follows shows whether the line swallows its neighbour. */
  private readsBack(line: string, item: Item): boolean {
    const blocks = outlineOf(`[s]\n${line}\nz=1\n`, this.format);
    if (blocks?.length !== 2 || blocks[1].entries.length !== 2) return false;
    const [found, next] = blocks[1].entries;
    return (
      found.key === item.key && found.slot === item.slot && found.value === item.value && next.key === 'z'
    );
  }
}

/** The ways to write what follows a key, plainest first. */
function bracketsFor(slot: string | undefined): string[] {
  if (slot === undefined) return [''];
  if (slot === '') return ['[]'];
  const escaped = slot.replace(/["\\$]/g, '\\$&');
  return [`[${slot}]`, `["${escaped}"]`];
}
