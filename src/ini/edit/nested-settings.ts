import { invalidAt, quote } from '../../errors';
import { nestedSettingIn } from '../dialects/python';
import { textOf } from '../read/block-index';
import type { Assignment, Removal } from '../types';
import type { LineChanges } from './line-changes';
import type { Scope, Target } from './target';

/*
 * In AWS's files, the key `s3.addressing_style` means the second of these lines:
 *
 *   s3 =
 *     addressing_style = path
 */

export function setNested(lines: LineChanges, changes: [Target, Scope, Assignment][]): void {
  /** The outer keys that the file lacks, each with the lines to write under it. */
  const missing = new Map<string, { target: Target; scope: Scope; byName: Map<string, string> }>();
  for (const [target, scope, { value }] of changes) {
    const line = lineFor(lines, target, value);
    const outer = target.entriesIn(scope).at(-1);
    if (!outer) {
      const identity = target.identityIn(target.blockToExtend(scope));
      if (!missing.has(identity)) missing.set(identity, { target, scope, byName: new Map() });
      missing.get(identity)!.byName.set(target.nestedName!, line);
    } else if (/^[^\n]/.test(outer.value as string)) {
      throw invalidAt(
        target.pointer,
        `${quote(target.key)} has a value of its own, so it cannot hold settings`,
      );
    } else if (valueOn(lines.linesOf(outer).find(target.nestedName!)) !== valueOn(line))
      lines.linesOf(outer).put(line);
  }
  for (const { target, scope, byName } of missing.values())
    lines.append(target.blockToExtend(scope), target, target.itemsFor(['', ...byName.values()].join('\n')));
}

/** Removes a nested setting. Returns whether there was one. */
export function removeNested(
  lines: LineChanges,
  target: Target,
  scope: Scope,
  value: Removal['value'],
): boolean {
  const isWanted = (found: unknown) =>
    value === undefined || [value].flat().some((each) => textOf(each) === found);
  const name = target.nestedName!;
  // A file may also have the dotted key as it stands.
  const flat = lines.index.entriesIn(scope, `${target.key}.${name}`).filter((entry) => isWanted(entry.value));
  lines.removeEntries(flat);
  const outer = target.entriesIn(scope).find((entry) => (entry.value as string)[0] === '\n');
  if (!outer) return flat.length > 0;
  const settings = lines.linesOf(outer);
  if (!isWanted(valueOn(settings.find(name)))) return flat.length > 0;
  const isRemoved = settings.remove(name);
  return isRemoved || flat.length > 0;
}

function valueOn(line: string | undefined): string | undefined {
  return nestedSettingIn(line ?? '')?.[1];
}

function lineFor({ writer }: LineChanges, target: Target, value: unknown): string {
  const pointer = `${target.pointer}/value`;
  if (Array.isArray(value) || value === null) throw writer.cannotWriteError(pointer, 'this value');
  const text = writer.itemsOf(target.key, value, pointer)[0].value as string;
  const line = `${target.nestedName} = ${text}`.trimEnd();
  const [name, read] = nestedSettingIn(line)!;
  if (name !== target.nestedName || /^$|^[#;]|[\r\n]/.test(name))
    throw writer.cannotWriteError(`${target.pointer}/key`, `the key ${quote(target.nestedName!)}`);
  if (read !== text || /[\r\n]/.test(text)) throw writer.cannotWriteError(pointer, 'this value');
  return line;
}
