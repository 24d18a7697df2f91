import { invalidAt, quote } from '../../errors';
import { type Entry, splitNested, splitSlot } from '../dialects/interface';
import { type KnownKey, knownKey } from '../lists/known-keys';
import type { Block } from '../read/outline';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';

/** One block, or all of a section's. */
export type Scope = Block | Block[];

/** The key that one change names, as the scanner would report it, and where the text has it. */
export class Target {
  readonly section: string | undefined;
  readonly key: string;
  /** Set if a new line is to have the key in the caller's letter case. */
  readonly givenKey: string | undefined;
  /** What stands in the brackets of `key[…]`. */
  readonly slot: string | undefined;
  /** What follows the dot of `key.name`, where that means a nested setting. */
  readonly nestedName: string | undefined;
  /** What is known of the key's list. Only `ofList` looks that up. */
  known: KnownKey | undefined;

  /** `pointer` leads to the change among the caller's options. */
  constructor(
    private readonly lines: LineChanges,
    change: { section?: string; key?: unknown },
    readonly pointer: string,
  ) {
    const { dialect } = lines;
    if (typeof change.key !== 'string') throw invalidAt(`${pointer}/key`, 'key must be a string');
    const { key, slot } = splitSlot(change.key, dialect);
    const [outer, nestedName] = splitNested(key, dialect);
    this.section =
      change.section === undefined ? undefined : (dialect.foldSection?.(change.section) ?? change.section);
    this.key = dialect.foldKey?.(outer) ?? outer;
    this.givenKey = dialect.writesKeysAsGiven ? outer : undefined;
    this.slot = slot;
    this.nestedName = nestedName;
  }

  /** For `add` and `remove`, which find a list under whichever spelling of its key the file has. */
  static ofList(lines: LineChanges, change: { section?: string; key?: unknown }, pointer: string): Target {
    const { index } = lines;
    const given = new Target(lines, change, pointer);
    const known = given.slot === undefined ? knownKey(given, lines.format) : undefined;
    const blocks = index.blocksOf(given.section);
    const spellings = [given.key, ...(known?.spellings ?? [])];
    const key = spellings.find((each) => index.entriesIn(blocks, each).length > 0) ?? given.key;
    const target = key === given.key ? given : new Target(lines, { section: change.section, key }, pointer);
    target.known = known;
    return target;
  }

  /**
   * The blocks that `where` picks or, without it, the whole section. `where` sees the text as it was before this
   * stage.
   */
  scopes(where: unknown): Scope[] {
    const { index } = this.lines;
    if (where === undefined) return [index.blocksFor(this.section, this.key)];
    return index.blocksWhere(this.section, where, `${this.pointer}/where`);
  }

  /** Like `scopes`, but for a change that writes, and so needs at least one scope. */
  scopesToWrite(where: unknown): Scope[] {
    const { section, pointer } = this;
    const scopes = this.scopes(where);
    if (scopes.length === 0)
      throw invalidAt(`${pointer}/where`, `no [${section ?? ''}] block has the values of where`);
    // The user has most likely copied the header. Only some files have headers such as [[name]].
    const isBracketed = (name?: string) => /^\[.*\]$/.test(name ?? '');
    if (isBracketed(section) && !this.lines.index.blocks.some(({ name }) => isBracketed(name)))
      throw invalidAt(
        `${pointer}/section`,
        `name the section without its brackets, as ${quote(section!.slice(1, -1))}`,
      );
    return scopes;
  }

  /** The part of a scope that the program reads. */
  readPartOf(scope: Scope): Scope {
    if (!this.lines.dialect.blockThatCounts) return scope;
    return this.blockToExtend(scope) ?? scope;
  }

  blockToExtend(scope: Scope): Block | undefined {
    return Array.isArray(scope) ? scope.at(this.lines.dialect.blockThatCounts === 'first' ? 0 : -1) : scope;
  }

  entriesIn(scope: Scope): Entry[] {
    return this.inSlot(this.lines.index.entriesIn(scope, this.key));
  }

  entriesWith(scope: Scope, value: unknown): Entry[] {
    return this.inSlot(this.lines.index.entriesWith(scope, this.key, value));
  }

  /** A string that is equal for two changes to the same key of the same block. */
  identityIn(block: Block | undefined): string {
    const { index } = this.lines;
    return JSON.stringify([
      index.identityOf(this.section),
      block?.start,
      index.keyIdentity(this.key),
      this.slot || '',
    ]);
  }

  /** The lines that a value needs. In a plain list, they have no brackets after the key. */
  itemsFor(value: unknown, options: { raw?: boolean; isPlainList?: boolean; pointer?: string } = {}): Item[] {
    const { writer, dialect } = this.lines;
    const items = writer.itemsOf(this.key, value, options.pointer ?? `${this.pointer}/value`, this.slot);
    for (const item of items) {
      item.keyPointer = options.pointer ?? `${this.pointer}/key`;
      item.givenKey = this.givenKey;
      if (options.isPlainList) item.slot = undefined;
      if (typeof item.value === 'string' && options.raw) writer.makeRaw(item, item.value);
      else if (typeof item.value === 'string' && dialect.escapeForOwner)
        item.value = dialect.escapeForOwner(item.value, this.section);
      else if (dialect.readWord) item.value = dialect.readWord(item.value);
    }
    return items;
  }

  private inSlot(entries: Entry[]): Entry[] {
    return this.slot ? entries.filter(({ slot }) => slot === this.slot) : entries;
  }
}
