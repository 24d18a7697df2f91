import type { Dialect } from '../dialects/interface';
import type { BlockIndex } from '../read/block-index';

/** tox's `[testenv:x]` has the keys of `[testenv]`, and PlatformIO's `[env:x]` those of `[env]`. */
const ENVIRONMENT = /^(testenv|env):/;
const MAX_PARENTS = 100;

/** The section whose value a key has when this section lacks it. */
export function inheritedFrom(
  { section, key }: { section?: string; key: string },
  index: BlockIndex,
  { inheritedSection }: Dialect,
): string | undefined {
  if (section === undefined || inheritedSection === undefined) return undefined;
  const family = new Set([section]);
  // The loop also visits the sections that it adds.
  for (const name of family) {
    if (name !== section && index.entriesIn(index.blocksOf(name), key).length > 0) return name;
    for (const parent of [...parentsOf(name, index), inheritedSection])
      if (family.size < MAX_PARENTS) family.add(parent);
  }
  return undefined;
}

/** An environment may also name its parents, with PlatformIO's `extends` or tox's `base`. */
function parentsOf(section: string, index: BlockIndex): string[] {
  const blocks = index.blocksOf(section);
  const named = index.entriesIn(blocks, 'extends').at(0) ?? index.entriesIn(blocks, 'base').at(0);
  const parents = named ? (named.value as string).split(/[,\n]/, MAX_PARENTS).map((name) => name.trim()) : [];
  const general = ENVIRONMENT.exec(section)?.[1];
  return general ? [...parents, general] : parents;
}
