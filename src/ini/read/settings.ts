import { groupBy } from '../../common/records';
import type { Entry } from '../dialects/interface';
import { nestedSettingIn } from '../dialects/python';
import type { Format } from '../format';
import type { Assignment, Scalar } from '../types';
import { BlockIndex } from './block-index';
import type { Block } from './outline';

export interface Section {
  /** The name as the file first spells it. Undefined for the top level. */
  name: string | undefined;
  /** One assignment for each key. Passing them to `set` gives another file the same values. */
  settings: Assignment[];
}

/** Every section of a text once, with its own keys by the names that an edit would use. */
export function sectionsOf(text: string, blocks: Block[], format: Format): Section[] {
  const index = new BlockIndex(blocks, format.dialect);
  return Array.from(groupBy(blocks, ({ name }) => index.identityOf(name)).values(), (same) => {
    const [{ name }] = same;
    const entries = same.flatMap((block) => block.entries);
    const byKey = groupBy(entries, ({ key, slot }) => JSON.stringify([index.keyIdentity(key), slot]));
    const settings = [...byKey.values()].flatMap((lines) => settingsOf(lines, text, format));
    return { name, settings: settings.map((setting) => ({ section: name, ...setting })) };
  });
}

function settingsOf(lines: Entry[], text: string, { dialect }: Format): Assignment[] {
  const [{ key: read, slot, value: first, start, keyEnd }] = lines;
  const name = dialect.writesKeysAsGiven ? text.slice(start, keyEnd) : read;
  const key = slot === undefined ? name : `${name}[${slot}]`;
  if (dialect.nestedSettings && (first as string)[0] === '\n') {
    const nested = (first as string)
      .split('\n')
      .filter(Boolean)
      .map((line) => nestedSettingIn(line)!);
    return nested.map(([inner, value]) => ({ key: `${key}.${inner}`, value }));
  }
  const isList = slot === '' || (lines.length > 1 && (!dialect.lastLineWins || dialect.isPlainList?.(name)));
  const counted = isList ? lines : lines.slice(-1);
  // The text as it is written keeps what the program makes of its quotes and escapes.
  const written = counted.map(({ valueStart, valueEnd }) => text.slice(valueStart, valueEnd));
  const raw = counted.every(({ value }, i) => typeof value === 'string' && !/[\r\n]/.test(written[i]));
  const values = raw ? written : counted.map(({ value }) => value as Scalar);
  return [{ key, value: isList ? values : values[0], raw }];
}
