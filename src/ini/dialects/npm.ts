import { LimitExceededError } from '../../errors';
import { LIMITS } from '../../limits';
import { getOwn, isRecord, nestsDeeperThan } from '../../common/records';
import type { Collector, Dialect, Listener } from './interface';
import { Lines, startsComment } from '../read/lines';
import type { Report } from '../read/report';
import type { IniData, IniValue } from '../types';

/** `parse` of the npm package `ini`. */
export const npmDialect: Dialect = {
  options: [],
  scan,
  collector,
  spellings: (value) => [escape(value), JSON.stringify(value)],
  spellKey: spellName,
  spellSection: (name) =>
    name.includes(']') ? JSON.stringify(name).replaceAll(']', '\\u005d') : spellName(name),
  style: { indent: '', separator: '=' },
  readWord,
  lastLineWins: true,
  bracketLists: true,
  nestedSections: true,
};

function readWord<T>(value: T): T | boolean | null {
  return value === 'true' || value === 'false' || value === 'null'
    ? (JSON.parse(value as string) as boolean | null)
    : value;
}

function escape(text: string): string {
  return text.replace(/[;#]|\\(?=[\\;#])/g, '\\$&');
}

function spellName(name: string): string {
  const isPlain = name !== '' && !/^\[|[=\r\n]/.test(name) && read(escape(name)).value === name;
  return isPlain ? escape(name) : JSON.stringify(name).replaceAll('=', '\\u003d');
}

/** Reads a name or value: JSON if it is quoted, else text up to a comment. `length` is how much it took. */
function read(written: string): { value: IniValue; length: number; quoted: boolean } {
  const text = written.trim();
  if ((text[0] === '"' || text[0] === "'") && text.endsWith(text[0])) {
    return {
      value: jsonOrText(text[0] === '"' ? text : text.slice(1, -1)),
      length: text.length,
      quoted: true,
    };
  }
  let end = 0;
  while (end < text.length && !startsComment(text, end)) end += text[end] === '\\' ? 2 : 1;
  const kept = text.slice(0, end).trimEnd();
  return {
    value: kept.includes('\\') ? kept.replace(/\\([\\;#])/g, '$1') : kept,
    length: kept.length,
    quoted: false,
  };
}

/** A name in single quotes may be any JSON, which JavaScript turns into text if it can. */
function nameOf(value: unknown): string | undefined {
  try {
    return String(value);
  } catch {
    return undefined;
  }
}

function jsonOrText(text: string): IniValue {
  // Most values are not JSON, and a failed JSON.parse costs far more than this test.
  if (!/^\s*(?:[[{"\d-]|true|false|null)/.test(text)) return text;
  let value: IniValue;
  try {
    value = JSON.parse(text) as IniValue;
  } catch {
    return text;
  }
  if (nestsDeeperThan(value, LIMITS.nesting)) throw tooDeep();
  return value;
}

function scan(text: string, listener: Listener, report: Report): void {
  for (const lines = new Lines(text); lines.next();) {
    const { line } = lines;
    const content = line.trimStart();
    const start = lines.end - content.length;
    if (content === '' || startsComment(content, 0)) continue;

    const header = /^\[([^\]]*)\]\s*$/.exec(line);
    const equals = line.indexOf('=');
    const rest = equals < 0 ? '' : line.slice(equals + 1);
    if (!header && (equals === 0 || /[\u2028\u2029]/.test(rest))) continue;
    const beforeEquals = equals < 0 ? line : line.slice(0, equals);
    const written = header ? header[1] : beforeEquals;
    const { value: given, length } = read(written);
    const name = given === null && !header ? undefined : nameOf(given);
    if (name === undefined) {
      report.error(start, 'this name in single quotes is JSON that cannot be a name');
    } else if (header) listener.section(name, start);
    else {
      const isList = typeof given === 'string' && name.length > 2 && name.endsWith('[]');
      const keyEnd = start + length;
      const valueStart = equals < 0 ? keyEnd : lines.end - rest.trimStart().length;
      const found = equals < 0 ? { value: true, length: 0, quoted: false } : read(rest);
      listener.entry({
        key: isList ? name.slice(0, -2) : name,
        slot: isList ? '' : undefined,
        value: readWord(found.value),
        quoted: found.quoted,
        start,
        keyEnd,
        valueStart,
        valueEnd: valueStart + found.length,
      });
    }
  }
}

function collector(report: Report): Collector {
  const data: IniData = {};
  const starts = new Map<string, number>();
  let current = data;
  return {
    section(name, start) {
      starts.set(name, start);
      // The package loses a section named __proto__, or named like a key that has a value.
      if (name !== '__proto__' && !getOwn(data, name)) data[name] = {};
      const section = getOwn(data, name);
      current = isRecord(section) ? section : {};
    },
    entry({ key, slot, value }) {
      if (key === '__proto__') return;
      const earlier = getOwn(current, key);
      if (Array.isArray(earlier)) earlier.push(value);
      else if (slot === undefined) current[key] = value;
      else current[key] = earlier === undefined ? [value] : [earlier, value];
    },
    finish() {
      const moved: string[] = [];
      for (const name of Object.keys(data)) {
        const reportNullParent = () =>
          report.error(starts.get(name) ?? 0, 'this section would go inside a null value');
        const isMoved = nest(data, name, reportNullParent);
        if (isMoved) moved.push(name);
      }
      for (const name of moved) delete data[name];
      return data;
    },
  };
}

/** Copies section `a.b` to `b` inside `a`, and says whether it now has that other place. */
function nest(data: IniData, name: string, reportNullParent: () => void): boolean {
  if (!name.includes('.') || typeof data[name] !== 'object' || Array.isArray(data[name])) return false;
  const parents = name.split(/(?<!\\)\./, LIMITS.nesting + 1);
  if (parents.length > LIMITS.nesting) throw tooDeep();
  const last = parents.pop()!;
  const leaf = last.replaceAll('\\.', '.');
  let parent = data;
  for (const part of parents.filter((part) => part !== '__proto__')) {
    if (typeof getOwn(parent, part) !== 'object') parent[part] = {};
    if (parent[part] === null) {
      reportNullParent();
      return false;
    }
    // The package would set a property on the array, which is lost in JSON. So the section is dropped here too.
    parent = Array.isArray(parent[part]) ? {} : (parent[part] as IniData);
  }
  if (parent === data && leaf === last) return false;
  if (leaf !== '__proto__') parent[leaf] = data[name];
  return true;
}

function tooDeep() {
  return new LimitExceededError(`a section or value is past the limit of ${LIMITS.nesting} levels`);
}
