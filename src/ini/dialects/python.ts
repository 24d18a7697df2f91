import { LimitExceededError, quote } from '../../errors';
import { LIMITS } from '../../limits';
import { setOwn } from '../../records';
import type { Collector, Dialect, Entry, Listener } from '../dialect';
import { Lines, skipSpace, skipSpaceBack, startsComment } from '../read/lines';
import type { Report } from '../read/report';
import type { IniData } from '../types';

/** Python's `ConfigParser(interpolation=None)`. */
export const pythonDialect: Dialect = {
  options: [],
  scan,
  collector,
  spellings: (value) => [value],
  foldKey: (key) => key.toLowerCase(),
  inheritedSection: 'DEFAULT',
  style: { indent: '', separator: ' = ' },
};

/** Python's `str.isspace`. */
function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  return code === 0x85 || (code >= 0xa0 && code !== 0xfeff && /\s/.test(String.fromCharCode(code)));
}

function scan(text: string, listener: Listener, report: Report): void {
  let open: Entry | undefined;
  let [openIndent, blankLines, inSection] = [0, 0, false];
  for (const lines = new Lines(text); lines.next();) {
    const start = skipSpace(text, lines.start, lines.end, isSpace);
    const end = skipSpaceBack(text, start, lines.end, isSpace);
    const line = text.slice(start, end);
    if (line === '') blankLines++;
    if (line === '' || startsComment(line, 0)) continue;

    if (open && start - lines.start > openIndent) {
      open.value = (open.value as string) + '\n'.repeat(blankLines + 1) + line;
      open.valueEnd = end;
    } else {
      if (open) listener.entry(open);
      open = undefined;
      openIndent = start - lines.start;
      const close = line[0] === '[' ? line.lastIndexOf(']') : -1;
      const separator = line.search(/[=:]/);
      if (close > 1) listener.section(line.slice(1, close), start);
      else if (!inSection) report.error(start, 'configparser needs a [section] before the first key');
      else if (separator < 1) report.error(start, 'expected key = value, a [section] or a comment');
      else open = entryOf(text, start, start + separator, end);
      inSection ||= close > 1;
    }
    blankLines = 0;
  }
  if (open) listener.entry(open);
}

function entryOf(text: string, start: number, separator: number, valueEnd: number): Entry {
  const keyEnd = skipSpaceBack(text, start, separator, isSpace);
  const valueStart = skipSpace(text, separator + 1, valueEnd, isSpace);
  const key = text.slice(start, keyEnd).toLowerCase();
  return { key, value: text.slice(valueStart, valueEnd), start, keyEnd, valueStart, valueEnd };
}

function collector(report: Report): Collector {
  const defaults: IniData = {};
  const sections = new Map<string, IniData>();
  let current = defaults;
  return {
    section(name, start) {
      if (sections.has(name)) report.error(start, `the section ${quote(name)} is repeated`);
      if (name === 'DEFAULT') current = defaults;
      else sections.set(name, (current = {}));
    },
    entry({ key, value, start }) {
      if (Object.hasOwn(current, key)) report.error(start, `the key ${quote(key)} is repeated`);
      setOwn(current, key, value);
    },
    finish() {
      const inherited = Object.keys(defaults).length;
      if (inherited * sections.size > LIMITS.iniInheritedKeys) {
        throw new LimitExceededError(
          `the sections are past the limit of ${LIMITS.iniInheritedKeys} inherited keys`,
        );
      }
      const data: IniData = inherited > 0 ? { DEFAULT: defaults } : {};
      for (const [name, own] of sections) setOwn(data, name, inherited > 0 ? { ...defaults, ...own } : own);
      return data;
    },
  };
}
