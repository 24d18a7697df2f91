import { setOwn } from '../../common/records';
import type { Collector, Dialect, Entry, Listener } from './interface';
import { endOfLine, endOfRun, endsLine, skipSpace, skipSpaceBack } from '../read/lines';
import type { Report } from '../read/report';
import type { IniData } from '../types';
import { PhpArray, readOffset } from './php-arrays';
import {
  troubleForPhp,
  escapeForPhp,
  meansNothing,
  readQuoted,
  spellForFpm,
  spellForPhp,
} from './php-values';

const LABEL = /[^=\n\r\t;&|^$~(){}!"[]+/y;
const RESERVED = /(?:true|on|yes|false|off|none|no|null)[ \t]*/iy;
const SECTION_NAME = /[^\]\r\n]*/y;
const EXTENSION = /^(?:zend_)?extension$/i;

/** PHP's `parse_ini_string($text, true, INI_SCANNER_RAW)`. */
export const phpDialect: Dialect = {
  options: [],
  scan,
  collector: () => collector(false),
  spellings: spellForPhp,
  escapeForOwner: escapeForPhp,
  isLostWhenBare: meansNothing,
  troubleWith: troubleForPhp,
  style: { indent: '', separator: ' = ' },
  lastLineWins: true,
  bracketLists: true,
  namedSlots: true,
  // PHP loads every `extension=` line, and no `extension[]=` line.
  isPlainList: (key, lines = 0) => lines > 1 || EXTENSION.test(key),
  mayIgnoreRepeats: ({ key }) => !EXTENSION.test(key),
  blockThatCounts: 'last',
};

/** In PHP's own settings, a header means nothing unless it names a path or a host. */
export const phpIniDialect: Dialect = {
  ...phpDialect,
  blockThatCounts: undefined,
  ignoresHeader: (name) => !/^(?:PATH|HOST)=/i.test(name),
};

const lowerCase = (name: string) => name.toLowerCase();

export const phpFpmDialect: Dialect = {
  options: [],
  scan(text, listener, report) {
    const section = listener.section.bind(listener);
    scan(text, { section, entry: (entry) => listener.entry(withEscapesUndone(entry, text)) }, report);
  },
  collector: () => collector(true),
  spellings: spellForFpm,
  isLostWhenBare: meansNothing,
  sectionIdentity: lowerCase,
  keyIdentity: lowerCase,
  style: { indent: '', separator: ' = ' },
  lastLineWins: true,
  bracketLists: true,
  onlyWrittenBrackets: true,
  namedSlots: true,
  isPlainList: (key) => lowerCase(key) === 'include',
  includeKey: 'include',
};

function withEscapesUndone(entry: Entry, text: string): Entry {
  const { valueStart } = entry;
  const quoted = readQuoted(text.slice(valueStart, endOfLine(text, valueStart)));
  return quoted
    ? { ...entry, value: quoted.value, quoted: true, valueEnd: valueStart + quoted.length }
    : entry;
}

function scan(text: string, listener: Listener, report: Report): void {
  for (let at = 0; at < text.length;) at = readStatement(text, at, listener, report);
}

/** Returns where the next statement starts. */
function readStatement(text: string, at: number, listener: Listener, report: Report): number {
  const start = skipSpace(text, at);
  if (endsLine(text, start)) return start + 1;
  if (text[start] === ';') return endOfLine(text, start);
  if (text[start] === '=') return report.skipLine(at, 'there is no key before the "="');
  if (text[at] === '[') {
    const close = endOfRun(SECTION_NAME, text, at + 1);
    if (text[close] !== ']') return report.skipLine(at, 'a section header lacks its "]"');
    listener.section(text.slice(at + 1, close), at);
    return skipSpace(text, close + 1);
  }

  // Spaces belong to a label and tabs do not, so PHP reads "  [a]" as an offset on an empty name.
  const labelEnd = endOfRun(LABEL, text, at);
  if (labelEnd < start) return start;
  if (labelEnd === at) return report.skipLine(at, `PHP does not allow "${text[at]}" in a key`);
  let keyEnd = skipSpaceBack(text, start, labelEnd);
  const key = text.slice(start, keyEnd);
  let slot: string | undefined;
  if (text[labelEnd] === '[') {
    const brackets = readOffset(text, labelEnd + 1);
    slot = brackets.offset;
    keyEnd = brackets.end;
    if (slot === undefined) return report.skipLine(at, 'the offset in [brackets] is malformed', keyEnd);
  } else if (endOfRun(RESERVED, text, at) >= labelEnd)
    return report.skipLine(at, `PHP reserves the word "${key}"`);

  const equals = skipSpace(text, keyEnd);
  if (text[equals] !== '=')
    return slot === undefined ? labelEnd : report.skipLine(at, 'expected "=" after the brackets', keyEnd);
  const valueStart = skipSpace(text, equals + 1);
  const end = endOfLine(text, valueStart);
  const written = withoutComment(text.slice(valueStart, end));
  const quoted = written.length > 1 && written[0] === '"' && written.endsWith('"');
  const value = quoted ? written.slice(1, -1) : written;
  listener.entry({
    key,
    slot,
    value,
    quoted,
    start,
    keyEnd,
    valueStart,
    valueEnd: valueStart + written.length,
  });
  return end;
}

/** A value that opens with a quote hides every `;` before its last quote. */
function withoutComment(rest: string): string {
  const comment = rest.indexOf(';', rest[0] === '"' ? rest.lastIndexOf('"') : 0);
  return rest.slice(0, skipSpaceBack(rest, 0, comment < 0 ? rest.length : comment));
}

/** `parse_ini_string` starts a repeated section afresh, but PHP-FPM continues it. */
function collector(mergesSections: boolean): Collector {
  const data: IniData = {};
  const sections = new Map<string, IniData>();
  const arraysBySection = new Map<IniData, Map<string, PhpArray>>();
  let current = data;
  return {
    section(name) {
      arraysBySection.get(data)?.delete(name);
      current = sections.get(name) ?? {};
      setOwn(data, name, current);
      if (mergesSections) sections.set(name, current);
    },
    entry({ key, slot, value }: Entry) {
      setOwn(current, key, value);
      if (slot === undefined) {
        arraysBySection.get(current)?.delete(key);
        return;
      }
      const arrays = arraysBySection.get(current) ?? new Map<string, PhpArray>();
      arraysBySection.set(current, arrays);
      const array = arrays.get(key) ?? new PhpArray();
      arrays.set(key, array);
      array.put(slot, value);
    },
    finish() {
      for (const [section, arrays] of arraysBySection)
        for (const [key, array] of arrays) setOwn(section, key, array.toJson());
      return data;
    },
  };
}
