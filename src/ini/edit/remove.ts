import { invalidAt } from '../../errors';
import { inheritedFrom } from '../lists/inherited';
import type { Removal } from '../types';
import type { LineChanges } from './line-changes';
import { ListChanges } from './list-changes';
import { removeNested } from './nested-settings';
import { type Scope, Target } from './target';

export function remove(lines: LineChanges, removals: Removal[]): void {
  const lists = new ListChanges(lines);
  removals.forEach((removal, i) => {
    const { section, key, value, where } = removal;
    const name = { section, key: key ?? '' };
    const pointer = `/remove/${i}`;
    const target =
      value === undefined ? new Target(lines, name, pointer) : Target.ofList(lines, name, pointer);
    if (key === undefined && section === undefined)
      throw invalidAt(target.pointer, 'name a section, a key or both');
    if (key === undefined && value !== undefined) throw invalidAt(target.pointer, 'a value needs its key');
    const scopes = target.scopes(where);
    if (scopes.length === 0) lines.warnings.aboutUnmatchedWhere(target, where!);
    for (const scope of scopes) {
      const found =
        key === undefined ? removeBlocks(lines, scope) : removeFrom(lines, lists, target, scope, value);
      if (found) lines.warnings.aboutRemoving(target, scope, key !== undefined);
      else lines.warnings.aboutMissing(target, scope, removal);
    }
  });
  lists.finish();
}

/** Each function below returns whether it found anything to remove. */
function removeBlocks(lines: LineChanges, scope: Scope): boolean {
  const blocks = [scope].flat();
  lines.removeBlocks(blocks);
  return blocks.length > 0;
}

function removeFrom(
  lines: LineChanges,
  lists: ListChanges,
  target: Target,
  scope: Scope,
  value: Removal['value'],
): boolean {
  if (target.nestedName !== undefined) return removeNested(lines, target, scope, value);
  if (value !== undefined) {
    const found = [value].flat().map((each) => removeValue(lines, lists, target, scope, each));
    return found.includes(true);
  }
  const entries = target.entriesIn(scope);
  lines.removeEntries(entries);
  return entries.length > 0;
}

function removeValue(
  lines: LineChanges,
  lists: ListChanges,
  target: Target,
  scope: Scope,
  value: unknown,
): boolean {
  // The file may have the value with escapes, as `set` writes it.
  const stored =
    typeof value === 'string' ? (lines.dialect.escapeForOwner?.(value, target.section) ?? value) : value;
  const whole = [...new Set([value, stored])].flatMap((each) => target.entriesWith(scope, each));
  if (whole.length > 0 && needsEmptyValue(lines, target)) lines.rewrite(whole, target.itemsFor(''));
  else lines.removeEntries(whole);

  // Of several lines for a key with a known list, the program reads the last.
  const last = target.entriesIn(scope).at(-1);
  const format = last && lists.formatOf(target, last);
  if (typeof format === 'object' && lists.remove(last!, String(stored), target, format)) return true;

  const holders = lines.index.entriesWithLine(scope, target.key, String(stored));
  const spanning = holders.filter((entry) => lines.spansLines(entry));
  const found = spanning.map((entry) => lines.linesOf(entry).remove(String(stored)));
  return whole.length > 0 || found.includes(true);
}

/** Without its key, a list would not be empty: it would be the default one, or another section's. */
function needsEmptyValue({ index, dialect }: LineChanges, target: Target): boolean {
  const { known } = target;
  if (!known || known.formatFor('') === 'single') return false;
  return known.hasDefault || inheritedFrom(target, index, dialect) !== undefined;
}
