import { invalidAt, LimitExceededError } from '../../errors';
import { InvalidIniError } from '../errors';
import { LIMITS } from '../../limits';
import { childPointer, getOwn, isPlainObject, isRecord, nestsDeeperThan, setOwn } from '../../common/records';
import { parseData } from '../read/parse';
import { readSource } from '../read/decode';
import type { Format } from '../format';
import { type Item, LineWriter } from './one-line';

type Data = Record<string, unknown>;

export function stringify(data: unknown, format: Format): string {
  if (!isPlainObject(data)) throw invalidAt('/data', 'data must be an object');
  if (nestsDeeperThan(data, LIMITS.nesting)) {
    throw new LimitExceededError(`data is cyclic or past the limit of ${LIMITS.nesting} levels`);
  }
  return new Document(format).write(data);
}

class Document {
  private readonly writer: LineWriter;
  private readonly lines: string[] = [];
  /** Where each line's data came from, in case the parser rejects it. */
  private readonly pointers: string[] = [];

  constructor(private readonly format: Format) {
    this.writer = new LineWriter(format);
  }

  write(data: Data): string {
    const expected = this.addSection(data, undefined, '/data');
    const text = [...this.lines, ''].join('\n');
    const difference = firstDifference(expected, this.readBack(text), '/data');
    if (difference)
      throw this.writer.cannotWriteError(difference, 'this: it would read back as something else');
    return text;
  }

  /** Adds a section's lines, then its subsections. Returns what the parser should make of it. */
  private addSection(data: Data, name: string | undefined, pointer: string): Data {
    const { dialect } = this.format;
    const holdsSections = name === undefined || dialect.nestedSections;
    const style = { ...dialect.style, ...(name === undefined && { indent: '' }), eol: '\n' };
    const expected: Data = {};
    const sections: [string, Data | Data[]][] = [];
    for (const [key, value] of Object.entries(data)) {
      if (holdsSections && (isPlainObject(value) || this.isBlockList(value))) sections.push([key, value]);
      else {
        const { items, stored } = this.itemsOf(key, value, childPointer(pointer, key));
        for (const item of items) this.add(this.writer.line(item, style), item.pointer);
        setOwn(expected, key, stored);
      }
    }
    for (const [key, value] of sections) {
      const location = childPointer(pointer, key);
      const own = dialect.nestedSections ? key.replaceAll('.', '\\.') : key;
      const full = name === undefined ? own : `${name}.${own}`;
      const stored = Array.isArray(value)
        ? value.map((block, i) => this.addBlock(block, full, `${location}/${i}`))
        : this.addBlock(value, full, location);
      setOwn(expected, key, stored);
    }
    return expected;
  }

  private addBlock(data: Data, name: string, pointer: string): Data {
    if (this.lines.length > 0) this.add('', pointer);
    this.add(this.writer.header(name, pointer), pointer);
    return this.addSection(data, name, pointer);
  }

  private isBlockList(value: unknown): value is Data[] {
    const isList = Array.isArray(value) && value.length > 0 && value.every(isPlainObject);
    return isList && this.format.dialect.options.includes('repeatedSections');
  }

  private itemsOf(key: string, value: unknown, pointer: string): { items: Item[]; stored: unknown } {
    if (this.format.dialect.namedSlots && isPlainObject(value)) {
      const items = Object.keys(value).flatMap((slot) => {
        if (Array.isArray(value[slot]))
          throw this.writer.cannotWriteError(childPointer(pointer, slot), 'data nested this deep');
        return this.writer.itemsOf(key, value[slot], childPointer(pointer, slot), slot);
      });
      return { items, stored: Object.fromEntries(items.map((item) => [item.slot!, item.value])) };
    }
    if (this.format.dialect.nestedSettings && isPlainObject(value)) {
      const nested = Object.keys(value).flatMap((name) =>
        this.writer.itemsOf(name, value[name], childPointer(pointer, name)),
      );
      const lines = nested.map((item) => `\n${item.key} = ${item.value}`.trimEnd()).join('');
      const stored = Object.fromEntries(nested.map((item) => [item.key, item.value]));
      return { items: this.writer.itemsOf(key, lines, pointer), stored };
    }
    const items = this.writer.itemsOf(key, value, pointer);
    return { items, stored: Array.isArray(value) ? items.map((item) => item.value) : items[0].value };
  }

  private add(lines: string, pointer: string): void {
    for (const line of lines.split('\n')) {
      this.lines.push(line);
      this.pointers.push(pointer);
    }
  }

  private readBack(text: string): Data {
    try {
      return parseData(readSource(text), { ...this.format, options: { repeatedSections: 'array' } });
    } catch (error) {
      if (!(error instanceof InvalidIniError)) throw error;
      const [{ line, message }] = error.errors;
      throw this.writer.cannotWriteError(this.pointers[line! - 1], `this: ${message}`);
    }
  }
}

function firstDifference(expected: unknown, found: unknown, pointer: string): string | undefined {
  if (!isRecord(expected) || !isRecord(found)) {
    return JSON.stringify(expected) === JSON.stringify(found) ? undefined : pointer;
  }
  for (const key of new Set([...Object.keys(expected), ...Object.keys(found)])) {
    const wanted = getOwn(expected, key);
    const got = getOwn(found, key);
    const difference = wanted !== got && firstDifference(wanted, got, childPointer(pointer, key));
    if (difference) return difference;
  }
  return undefined;
}
