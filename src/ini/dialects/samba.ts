import type { Dialect, Entry } from './interface';
import { FlatSections } from '../read/flat-sections';
import { lineScanner } from '../read/line-scanner';
import { type Lines, skipSpaceBack } from '../read/lines';

/** The common parameters that have a second name with the same sense. */
const SYNONYMS = new Map([
  ['allowhosts', 'hostsallow'],
  ['browsable', 'browseable'],
  ['createmode', 'createmask'],
  ['debuglevel', 'loglevel'],
  ['denyhosts', 'hostsdeny'],
  ['directory', 'path'],
  ['directorymode', 'directorymask'],
  ['group', 'forcegroup'],
  ['maxprotocol', 'servermaxprotocol'],
  ['minprotocol', 'serverminprotocol'],
  ['onlyguest', 'guestonly'],
  ['printok', 'printable'],
  ['public', 'guestok'],
  ['vfsobject', 'vfsobjects'],
  ['writable', 'writeable'],
  ['writeok', 'writeable'],
]);

const NAMES = {
  sectionIdentity: (name: string) => name.toLowerCase().replace(/^globals$/, 'global'),
  keyIdentity(key: string) {
    const plain = key.toLowerCase().replace(/\s/g, '');
    return SYNONYMS.get(plain) ?? plain;
  },
};

export const sambaDialect: Dialect = {
  ...NAMES,
  options: [],
  scan: lineScanner({
    owner: 'Samba',
    commentMarks: '#;',
    header: /^\[([^\]]+)\]/,
    separator: /=/,
    key: /^[^[]/,
    allowsTopLevel: true,
    ignoresOtherLines: true,
    readValue: joinLines,
    // A run of spaces counts as its first character.
    decode: (written) => written.replace(/([ \t])[ \t]+/g, '$1').replace(/^[ \t]|[ \t]$/g, ''),
  }),
  collector: (report) => new FlatSections(report, { duplicates: 'last' }, NAMES),
  spellings: (value) => [value],
  lastLineWins: true,
  isPlainList: (key) => NAMES.keyIdentity(key) === 'include',
  includeKey: 'include',
  oppositeKeys: ['read only', 'writeable'],
  style: { indent: '   ', separator: ' = ' },
};

/** A final backslash takes in the next line, whatever that is. */
function joinLines(entry: Entry, text: string, lines: Lines): void {
  const parts = [entry.value as string];
  while (parts[parts.length - 1].endsWith('\\') && lines.next()) {
    const end = skipSpaceBack(text, lines.start, lines.end);
    const withoutBackslash = parts.pop()!.slice(0, -1);
    parts.push(withoutBackslash, text.slice(lines.start, end));
    if (end > lines.start) entry.valueEnd = end;
  }
  entry.value = parts.join('');
}
