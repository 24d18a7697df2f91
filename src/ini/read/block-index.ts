import { invalidAt } from '../../errors';
import { addToGroup, groupBy, isPlainObject } from '../../common/records';
import type { Dialect, Entry } from '../dialects/interface';
import type { Block } from './outline';

const same = (name: string) => name;

/** How a value is compared with what a caller asks for. A bare key's is null. */
export function textOf(value: unknown): string | null {
  return value === null ? null : `${value as string}`;
}

/** Finds blocks and entries by the names that the dialect takes to be the same. Parts are indexed on first use. */
export class BlockIndex {
  private readonly sectionIdentity: (name: string) => string;
  readonly keyIdentity: (key: string) => string;
  private readonly byName: Map<string | undefined, Block[]>;
  private readonly ignoresHeader: Dialect['ignoresHeader'];
  /** The blocks that the program takes for one, where it ignores headers. */
  private readonly topLevel: Block[];
  private readonly byKey = new Map<Block | Block[], Map<string, Entry[]>>();
  private readonly byLine = new Map<Entry[], Map<string, Entry[]>>();
  private readonly byValue = new Map<Entry[], Map<string | null, Entry[]>>();

  constructor(
    readonly blocks: Block[],
    dialect: Pick<Dialect, 'sectionIdentity' | 'keyIdentity' | 'foldSection' | 'foldKey' | 'ignoresHeader'>,
  ) {
    this.sectionIdentity = dialect.sectionIdentity ?? dialect.foldSection ?? same;
    this.keyIdentity = dialect.keyIdentity ?? dialect.foldKey ?? same;
    this.byName = groupBy(blocks, ({ name }) => this.identityOf(name));
    this.ignoresHeader = dialect.ignoresHeader;
    this.topLevel = this.ignoresHeader ? blocks.filter(({ name }) => this.isTopLevel(name)) : [];
  }

  identityOf(section: string | undefined): string | undefined {
    return section === undefined ? undefined : this.sectionIdentity(section);
  }

  blocksOf(section: string | undefined): Block[] {
    return this.byName.get(this.identityOf(section)) ?? [];
  }

  /** The blocks in which the program would look for this key of this section. */
  blocksFor(section: string | undefined, key: string): Block[] {
    const isAnywhere = this.isTopLevel(section) && this.entriesIn(this.topLevel, key).length > 0;
    return isAnywhere ? this.topLevel : this.blocksOf(section);
  }

  /** `scope` is one block, or a whole list from `blocksOf`. */
  entriesIn(scope: Block | Block[], key: string): Entry[] {
    if (!this.byKey.has(scope)) {
      const groups = new Map<string, Entry[]>();
      for (const { entries } of [scope].flat())
        for (const entry of entries) addToGroup(groups, this.keyIdentity(entry.key), entry);
      this.byKey.set(scope, groups);
    }
    return this.byKey.get(scope)!.get(this.keyIdentity(key)) ?? [];
  }

  entriesWith(scope: Block | Block[], key: string, value: unknown): Entry[] {
    const entries = this.entriesIn(scope, key);
    if (!this.byValue.has(entries))
      this.byValue.set(
        entries,
        groupBy(entries, (entry) => textOf(entry.value)),
      );
    return this.byValue.get(entries)!.get(textOf(value)) ?? [];
  }

  /** The entries whose value has several lines, of which this is one. */
  entriesWithLine(scope: Block | Block[], key: string, line: string): Entry[] {
    const entries = this.entriesIn(scope, key);
    if (!this.byLine.has(entries)) {
      const groups = new Map<string, Entry[]>();
      for (const entry of entries) {
        const lines = typeof entry.value === 'string' ? entry.value.split('\n') : [];
        if (lines.length > 1) for (const each of new Set(lines)) addToGroup(groups, each, entry);
      }
      this.byLine.set(entries, groups);
    }
    return this.byLine.get(entries)!.get(line) ?? [];
  }

  /** The section's blocks that have all of these values. */
  blocksWhere(section: string | undefined, where: unknown, pointer: string): Block[] {
    if (!isPlainObject(where) || Object.keys(where).length === 0)
      throw invalidAt(pointer, 'where must be an object with at least one key and its value');
    const conditions = Object.entries(where);
    const holders = this.entriesWith(this.blocksOf(section), ...conditions[0]);
    return [...new Set(holders.map((entry) => this.blockOf(entry)))].filter((block) =>
      conditions.every(([key, value]) => this.entriesWith(block, key, value).length > 0),
    );
  }

  blockOf({ start }: Entry): Block {
    let at = 0;
    for (let step = 2 ** 21; step >= 1; step /= 2) if (this.blocks[at + step]?.start <= start) at += step;
    return this.blocks[at];
  }

  private isTopLevel(section: string | undefined): boolean {
    return section === undefined || Boolean(this.ignoresHeader?.(section));
  }
}
