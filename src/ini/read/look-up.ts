import { getOwn, isRecord } from '../../records';
import { splitSlot } from '../dialect';
import type { Syntax } from '../syntax';
import type { IniData, IniValue, Removal } from '../types';
import { BlockIndex } from './block-index';
import type { Source } from './decode';
import { type Block, outlineOf } from './outline';
import { parseOrAdvise } from './parse';
import { Report } from './report';

/** A section or one of its keys, by the names that an edit would use. Undefined if it is not there. */
export function lookUp(
  source: Source,
  { section, key: name, where }: Removal,
  syntax: Syntax,
): IniValue | undefined {
  const { dialect } = syntax;
  source.report.toleratesClashes = true;
  parseOrAdvise(source, syntax);
  const index = new BlockIndex(outlineOf(source.text, syntax)!, dialect);
  const blocks = where ? index.blocksWhere(section, where, '/where') : index.blocksOf(section);
  if (blocks.length === 0) return undefined;
  const inherited = dialect.inheritedSection === undefined ? [] : index.blocksOf(dialect.inheritedSection);
  const data = dataOf(blocks, section === undefined ? [] : inherited, syntax);
  if (name === undefined) return data;

  const { key, slot } = splitSlot(name, dialect);
  const lines = dialect.isPlainList?.(key) ? index.entriesIn(blocks, key) : [];
  if (lines.length > 0) return lines.map(({ value }) => value);
  const spelled = Object.keys(data).filter((each) => index.keyIdentity(each) === index.keyIdentity(key));
  const value =
    spelled.length > 1
      ? index.entriesIn(blocks, key).map((entry) => entry.value)
      : getOwn(data, spelled[0] ?? key);
  if (!slot) return value;
  return isRecord(value) || Array.isArray(value) ? getOwn(value as IniData, slot) : undefined;
}

/** What the dialect makes of these blocks alone. */
function dataOf(blocks: Block[], inherited: Block[], { dialect, options }: Syntax): IniData {
  const collector = dialect.collector(new Report(''), options);
  const feed = (name: string, { entries }: Block) => {
    collector.section(name, 0);
    for (const entry of entries) collector.entry(entry);
  };
  for (const block of inherited) feed(block.name!, block);
  for (const block of blocks) feed('chosen', block);
  return (collector.finish().chosen as IniData | undefined) ?? {};
}
