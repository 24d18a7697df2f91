import { invalidAt, quote } from '../../errors';
import type { Entry } from '../dialects/interface';
import { isServiceDropIn } from '../dialects/by-filename';
import { textOf } from '../read/block-index';
import { valueOfLines } from '../read/look-up';
import type { Assignment } from '../types';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';
import { setNested } from './nested-settings';
import { type Scope, Target } from './target';

export function set(lines: LineChanges, assignments: Assignment[]): void {
  // If two assignments are to the same key of the same block, the later one wins.
  const latest = new Map<string, () => void>();
  const nested: [Target, Scope, Assignment][] = [];
  assignments.forEach((assignment, i) => {
    const target = new Target(lines, assignment, `/set/${i}`);
    for (const scope of target.scopesToWrite(assignment.where)) {
      if (target.nestedName === undefined) latest.set(...planSet(lines, target, scope, assignment));
      else nested.push([target, scope, assignment]);
    }
  });
  for (const apply of latest.values()) apply();
  setNested(lines, nested);
}

function planSet(
  lines: LineChanges,
  target: Target,
  scope: Scope,
  assignment: Assignment,
): [identity: string, apply: () => void] {
  const { index, dialect, warnings } = lines;
  const { value, raw } = assignment;
  const existing = target.entriesIn(target.readPartOf(scope));
  const isPlain = existing.every(({ slot }) => slot === undefined);
  const isPlainList =
    isPlain && target.slot === undefined && dialect.isPlainList?.(target.key, existing.length);
  const items = target.itemsFor(value, { raw, isPlainList });
  const isUnchanged = !raw && alreadyHasValue(lines, target, scope, assignment);
  if (isUnchanged) {
    const last = target.entriesIn(scope).at(-1)!;
    const keep = () => {
      warnings.aboutWriting(target, scope, existing, [{ ...items.at(-1)!, value: last.value as string }]);
      warnings.aboutKeeping(last, items.at(-1)!);
    };
    return [target.identityIn(index.blockOf(existing[0] ?? last)), keep];
  }
  if (dialect.lastLineWins && !dialect.bracketLists && !isPlainList && items.length > 1)
    throw lines.writer.cannotWriteError(
      `${target.pointer}/value`,
      'several lines for one key: only the last would count',
    );

  const reset = dialect.emptyValueResets
    ? resetAmong(existing, items, isServiceDropIn(lines.format.filename))
    : undefined;
  let entries = reset ? existing.slice(existing.indexOf(reset) + 1) : existing;
  // Where the last line wins, the earlier ones need not change.
  if (dialect.lastLineWins && !Array.isArray(value) && isPlain) entries = entries.slice(-1);
  const block = entries.length > 0 ? index.blockOf(entries[0]) : target.blockToExtend(scope);
  const spansBlocks = entries.length > 0 && block !== index.blockOf(entries.at(-1)!);
  if (dialect.blocksMatter && spansBlocks && entries.length !== items.length)
    throw invalidAt(
      target.pointer,
      `${quote(target.key)} stands in several [${block!.name}] blocks: pick one with where={KEY: VALUE}`,
    );

  const apply = () => {
    if (entries.length > 0) lines.rewrite(entries, items);
    else if (reset) lines.insertAfter(reset, items);
    else lines.append(block, target, items);
    warnings.aboutWriting(target, scope, existing, items);
    const isList = !dialect.lastLineWins || dialect.isPlainList?.(target.key) || existing[0]?.slot === '';
    const counted = reset ? entries : existing;
    if (isList && !Array.isArray(value) && counted.length > 1)
      warnings.aboutReplacing(counted, entries, items[0]);
  };
  return [target.identityIn(block), apply];
}

/**
 * Whether `get` already returns exactly this value. Writing it again could escape its escapes a second time.
 */
function alreadyHasValue(
  { dialect, format }: LineChanges,
  target: Target,
  scope: Scope,
  { key, value }: Assignment,
): boolean {
  // A dialect that starts a repeated section afresh has forgotten the earlier blocks.
  const readPart = dialect.blockThatCounts === 'last' ? target.readPartOf(scope) : scope;
  const given = [value].flat().map(textOf);
  if (target.entriesWith(readPart, given.at(-1)).length === 0) return false;

  const entries = target.entriesIn(readPart);
  const last = entries.at(-1)!;
  if (!last.quoted && dialect.isLostWhenBare?.(last.value as string)) return false;

  const found = valueOfLines(entries, key, format);
  if (Array.isArray(found) !== Array.isArray(value)) return false;
  const read = [found].flat();
  return read.length === given.length && read.every((each, i) => textOf(each) === given[i]);
}

/** The line with an empty value that must stay, because it clears what other files have set. */
function resetAmong(entries: Entry[], items: Item[], isDropIn: boolean): Entry | undefined {
  if (items.length === 0 || items.some(({ value }) => value === '')) return undefined;
  const reset = entries.findLast(({ value }) => value === '');
  // An empty last line may be an ordinary empty setting. In a drop-in file, or for an Exec key, it is a reset.
  return reset !== entries.at(-1) || isDropIn || reset?.key.startsWith('Exec') ? reset : undefined;
}
