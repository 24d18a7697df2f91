import { invalidAt, InvalidIniError } from '../../errors';
import { LineChanges, type Target } from './line-changes';
import { parseData } from '../read/parse';
import { readSource } from '../read/decode';
import type { Syntax } from '../syntax';
import type { Assignment, EditOptions, Removal } from '../types';

/** Removes first and sets second, so one edit can replace a whole section. */
export function edit(whole: string, { set = [], remove = [] }: EditOptions, syntax: Syntax): string {
  if (typeof whole !== 'string') throw invalidAt('/text', 'text must be a string');
  if (set.length + remove.length === 0) return whole;
  const source = readSource(whole);
  parseData(source, syntax);

  let { text } = source;
  if (remove.length > 0) text = withRemovals(text, remove, syntax);
  if (set.length > 0) text = withAssignments(text, set, syntax);
  const start = whole.startsWith('\ufeff') ? 1 : 0;
  return whole.slice(0, start) + text + whole.slice(start + source.text.length);
}

function withRemovals(text: string, removals: Removal[], syntax: Syntax): string {
  const editor = new LineChanges(text, syntax);
  const sections = new Set<string>();
  const keys = new Map<string, Target>();
  removals.forEach(({ section, key }, i) => {
    const target = targetOf(section, key ?? '', `/remove/${i}`, syntax);
    if (key !== undefined) keys.set(identityOf(target), target);
    else if (target.section !== undefined) sections.add(target.section);
    else throw invalidAt(target.pointer, 'name a section, a key or both');
  });
  for (const name of sections) editor.removeSection(name);
  for (const target of keys.values()) editor.removeKey(target);
  return checked(editor.finish(), '/remove', removals, syntax);
}

function withAssignments(text: string, assignments: Assignment[], syntax: Syntax): string {
  const latest = new Map<string, [Target, unknown]>();
  assignments.forEach(({ section, key, value }, i) => {
    const target = targetOf(section, key, `/set/${i}`, syntax);
    latest.set(identityOf(target), [target, value]);
  });
  const attempt = (prefersQuotes: boolean) => {
    const editor = new LineChanges(text, syntax, prefersQuotes);
    for (const [target, value] of latest.values()) editor.set(target, value);
    return editor.finish();
  };
  // Quotes keep an empty value from taking in a deeper line that follows it.
  return checked(attempt(false) ?? attempt(true), '/set', assignments, syntax);
}

function targetOf(section: string | undefined, name: string, pointer: string, { dialect }: Syntax): Target {
  if (typeof name !== 'string') throw invalidAt(`${pointer}/key`, 'key must be a string');
  const brackets = dialect.namedSlots
    ? /^([^[]+)\[([^]*)\]$/
    : dialect.bracketLists
      ? /^([^]+)\[()\]$/
      : undefined;
  const [, key, slot] = brackets?.exec(name) ?? [name, name];
  return {
    section: section === undefined ? undefined : (dialect.foldSection?.(section) ?? section),
    key: dialect.foldKey?.(key) ?? key,
    slot,
    pointer,
  };
}

function identityOf({ section, key, slot }: Target): string {
  return JSON.stringify([section, key, slot || '']);
}

function checked(text: string | undefined, list: string, changes: unknown[], syntax: Syntax): string {
  const refusal = (reason: string) =>
    invalidAt(
      changes.length === 1 ? `${list}/0` : list,
      `the ${syntax.name} dialect cannot hold this edit: ${reason}`,
    );
  if (text === undefined) throw refusal('it would change how other lines are read');
  try {
    parseData(readSource(text), syntax);
  } catch (error) {
    throw error instanceof InvalidIniError ? refusal(error.errors[0].message) : error;
  }
  return text;
}
