import { getOwn, isRecord } from '../../common/records';
import { type Entry, splitNested, splitSlot } from '../dialects/interface';
import type { Format } from '../format';
import type { IniData, IniValue, Removal } from '../types';
import { BlockIndex } from './block-index';
import { RelevantGuesses } from './guesses';
import { type Block, checkedOutline } from './outline';
import { Report } from './report';

/**
 * A section or one of its keys, by the names that an edit would use. `value` is undefined if it is not there.
 * `report` has the warnings that affect the result.
 */
export function lookUp(
  text: string,
  { section, key, where }: Removal,
  format: Format,
): { value?: IniValue; report: Report } {
  const { blocks: all, report } = checkedOutline(text, format);
  const index = new BlockIndex(all, format.dialect);
  const blocks = where ? index.blocksWhere(section, where, '/where') : index.blocksFor(section, key ?? '');
  const value = blocks.length > 0 ? valueIn(blocks, key, index, format) : undefined;
  if (report.warnings.length === 0) return { value, report };

  const guesses = new RelevantGuesses(text, index);
  if (!where) guesses.merged(blocks);
  if (value === undefined) guesses.searchedIn(blocks);
  else if (key === undefined) guesses.touchBlocks(blocks);
  else guesses.touch(index.entriesIn(blocks, splitSlot(key, format.dialect).key));
  return { value, report: guesses.report(format) };
}

/** What `get` gives for a key that has just these lines. */
export function valueOfLines(entries: Entry[], name: string, format: Format): IniValue | undefined {
  const blocks = [{ name: undefined, start: 0, entries }];
  return valueIn(blocks, name, new BlockIndex(blocks, format.dialect), format);
}

function valueIn(
  blocks: Block[],
  name: string | undefined,
  index: BlockIndex,
  format: Format,
): IniValue | undefined {
  const { dialect } = format;
  const inherits = dialect.inheritedSection !== undefined && blocks[0].name !== undefined;
  const data = dataOf(blocks, inherits ? index.blocksOf(dialect.inheritedSection) : [], format);
  if (name === undefined) return data;

  const valueOfKey = (key: string) => {
    const lines = index.entriesIn(blocks, key).map(({ value }) => value);
    const spelled = Object.keys(data).filter((each) => index.keyIdentity(each) === index.keyIdentity(key));
    const isList = dialect.isPlainList?.(key) ? lines.length > 0 : spelled.length > 1;
    return isList ? lines : getOwn(data, spelled[0] ?? key);
  };
  const { key, slot } = splitSlot(name, dialect);
  const [outer, inner = slot] = splitNested(key, dialect);
  if (!inner) return valueOfKey(key);
  const holder = valueOfKey(outer);
  const member = isRecord(holder) || Array.isArray(holder) ? getOwn(holder as IniData, inner) : undefined;
  // A file may also have a dotted key as it stands.
  return member ?? (slot ? undefined : valueOfKey(key));
}

/** What the dialect makes of these blocks alone. */
function dataOf(blocks: Block[], inherited: Block[], { dialect, options }: Format): IniData {
  const collector = dialect.collector(new Report(''), options);
  const feed = (name: string, { entries }: Block) => {
    collector.section(name, 0);
    for (const entry of entries) collector.entry(entry);
  };
  for (const block of inherited) feed(block.name!, block);
  for (const block of blocks) feed('chosen', block);
  return (collector.finish().chosen as IniData | undefined) ?? {};
}
