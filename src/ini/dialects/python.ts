import { LimitExceededError, quote } from '../../errors';
import { INI_LIMITS } from '../limits';
import { setOwn } from '../../common/records';
import type { Collector, Dialect, Entry } from './interface';
import { type Grammar, lineScanner } from '../read/line-scanner';
import type { Report } from '../read/report';
import type { IniData } from '../types';

/* Python's configparser, and the programs that use it with settings of their own. */

const lowerCase = (key: string) => key.toLowerCase();

const CONFIGPARSER: Grammar = {
  owner: 'configparser',
  isSpace,
  commentMarks: '#;',
  header: /^\[([^]+)\]/,
  separator: /[=:]/,
  key: /^[^]/,
  continuingIndent: 'deeper',
  foldKey: lowerCase,
};

/** `ConfigParser(interpolation=None)`. */
export const pythonDialect: Dialect = {
  options: [],
  scan: lineScanner(CONFIGPARSER),
  collector: (report) => collector(report),
  spellings: (value) => [value],
  foldKey: lowerCase,
  inheritedSection: 'DEFAULT',
  listsOverLines: true,
  style: { indent: '', separator: ' = ' },
};

export const supervisorDialect: Dialect = {
  ...pythonDialect,
  scan: lineScanner({ ...CONFIGPARSER, owner: 'Supervisor', inlineComment: /\s[;#]/ }),
  collector: (report) => collector(report, { allowsRepeats: true }),
  escapeForOwner: (value) => doubleStrayPercents(value, /%%|%\(\w+\)[-#0 +\d.]*[sdifr]|(%)/g),
  lastLineWins: true,
  style: { indent: '', separator: '=' },
};

export const fail2banDialect: Dialect = {
  ...pythonDialect,
  scan: lineScanner({ ...CONFIGPARSER, owner: 'Fail2ban', inlineComment: /\s;/ }),
  escapeForOwner: (value) => doubleStrayPercents(value, /%%|%\([^()]+\)s|(%)/g),
};

/** botocore, and so the AWS command. */
export const awsDialect: Dialect = {
  ...pythonDialect,
  collector: (report) => collector(report, { nests: true }),
  listsOverLines: false,
  nestedSettings: true,
};

/** Python's `str.isspace`. */
function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  return code === 0x85 || (code >= 0xa0 && code !== 0xfeff && /\s/.test(String.fromCharCode(code)));
}

/** The program expands `%(name)s` and `%%`, and fails on any other `%`, which is the group in `percents`. */
function doubleStrayPercents(value: string, percents: RegExp): string {
  return value.replace(percents, (found, stray) => (stray ? '%%' : found));
}

/** The name and value on one line of a nested value, or undefined if it has no `=`. */
export function nestedSettingIn(line: string): [name: string, value: string] | undefined {
  const equals = line.indexOf('=');
  return equals < 0 ? undefined : [line.slice(0, equals).trim(), line.slice(equals + 1).trim()];
}

function nestedSettingsOf({ value, start }: Entry, report: Report): IniData {
  const settings: IniData = {};
  for (const line of (value as string).split('\n').filter(Boolean)) {
    const setting = nestedSettingIn(line);
    if (setting) setOwn(settings, ...setting);
    else report.error(start, 'each indented line under this key must be name = value');
  }
  return settings;
}

function collector(report: Report, { allowsRepeats = false, nests = false } = {}): Collector {
  const defaults: IniData = {};
  const sections = new Map<string, IniData>();
  let current = defaults;
  return {
    section(name, start) {
      const earlier = name === 'DEFAULT' ? defaults : sections.get(name);
      if (earlier && allowsRepeats) current = earlier;
      else if (name === 'DEFAULT') current = defaults;
      else {
        if (earlier) report.error(start, `the section ${quote(name)} is repeated`);
        sections.set(name, (current = {}));
      }
    },
    entry(entry) {
      const { key, value, start } = entry;
      if (!allowsRepeats && Object.hasOwn(current, key))
        report.error(start, `the key ${quote(key)} is repeated`);
      setOwn(current, key, nests && (value as string)[0] === '\n' ? nestedSettingsOf(entry, report) : value);
    },
    finish() {
      const inherited = Object.keys(defaults).length;
      if (inherited * sections.size > INI_LIMITS.inheritedKeys) {
        throw new LimitExceededError(
          `the sections are past the limit of ${INI_LIMITS.inheritedKeys} inherited keys`,
        );
      }
      const data: IniData = inherited > 0 ? { DEFAULT: defaults } : {};
      for (const [name, own] of sections) setOwn(data, name, inherited > 0 ? { ...defaults, ...own } : own);
      return data;
    },
  };
}
