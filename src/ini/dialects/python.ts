import { LimitExceededError, quote } from '../../errors';
import { INI_LIMITS } from '../limits';
import { setOwn } from '../../common/records';
import type { Collector, Dialect, Entry, Trouble, Written } from './interface';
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

/** `%%`, `%(name)s`, or in the group any other `%`, on which configparser's interpolation fails. */
const PERCENTS = /%%|%\([^()]+\)s|(%)/g;

const configparser: Dialect = {
  options: [],
  scan: lineScanner(CONFIGPARSER),
  collector: (report) => collector(report),
  spellings: (value) => [value],
  foldKey: lowerCase,
  inheritedSection: 'DEFAULT',
  listsOverLines: true,
  style: { indent: '', separator: ' = ' },
};

/** `ConfigParser(interpolation=None)`. pytest and setuptools tell the case of keys apart. */
export const pythonDialect: Dialect = { ...configparser, writesKeysAsGiven: true };

/** The logging module reads its formatters with no interpolation. */
export const alembicDialect: Dialect = {
  ...pythonDialect,
  escapeForOwner: (value, section) =>
    section?.startsWith('formatter_') ? value : doubleStrayPercents(value, PERCENTS),
};

/** For a file that some of its readers interpolate, and others do not. */
export const withPercentWarning: Dialect = { ...pythonDialect, troubleWith: troubleWithPercent };

export const platformioDialect: Dialect = {
  ...withPercentWarning,
  scan: lineScanner({ ...CONFIGPARSER, owner: 'PlatformIO', inlineComment: /\s[;#]/ }),
};

function troubleWithPercent({ value }: Written): Trouble | undefined {
  if (doubleStrayPercents(value, PERCENTS) === value) return undefined;
  return {
    character: '%',
    effect: 'is an error to a reader of this file that expands %(name)s',
    advice: 'For such a reader, write %%. raw=true writes it with no warning',
  };
}

export const supervisorDialect: Dialect = {
  ...configparser,
  scan: lineScanner({ ...CONFIGPARSER, owner: 'Supervisor', inlineComment: /\s[;#]/ }),
  collector: (report) => collector(report, { allowsRepeats: true }),
  escapeForOwner: (value) => doubleStrayPercents(value, /%%|%\(\w+\)[-#0 +\d.]*[sdifr]|(%)/g),
  lastLineWins: true,
  style: { indent: '', separator: '=' },
};

export const fail2banDialect: Dialect = {
  ...configparser,
  scan: lineScanner({ ...CONFIGPARSER, owner: 'Fail2ban', inlineComment: /\s;/ }),
  escapeForOwner: (value) => doubleStrayPercents(value, PERCENTS),
};

/** botocore, and so the AWS command. */
export const awsDialect: Dialect = {
  ...configparser,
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
        current = {};
        sections.set(name, current);
      }
    },
    entry(entry) {
      const { key, value, start } = entry;
      if (!allowsRepeats && Object.hasOwn(current, key))
        report.error(start, `the key ${quote(key)} is repeated`);
      const holdsSettings = nests && (value as string)[0] === '\n';
      setOwn(current, key, holdsSettings ? nestedSettingsOf(entry, report) : value);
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
