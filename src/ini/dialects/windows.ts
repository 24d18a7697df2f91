import type { Dialect, Listener } from './interface';
import { FlatSections } from '../read/flat-sections';
import { Finder, isAsciiSpace, Lines, skipSpace } from '../read/lines';
import type { Report } from '../read/report';
import { entryAt } from './plain-entry';

const inAnyCase = (name: string) => name.toLowerCase();

const RULES = {
  sectionIdentity: inAnyCase,
  keyIdentity: inAnyCase,
  repeatWarning:
    'This section was merged with an earlier one, though GetPrivateProfileString reads only the first',
};

/** `GetPrivateProfileString`, as its documentation describes it. */
export const windowsDialect: Dialect = {
  options: [],
  scan,
  collector: (report) => new FlatSections(report, {}, RULES),
  spellings: (value) => [value, `"${value}"`],
  sectionIdentity: inAnyCase,
  keyIdentity: inAnyCase,
  style: { indent: '', separator: '=' },
  bareKeys: true,
  mayIgnoreRepeats: () => true,
  blocksMatter: true,
  blockThatCounts: 'first',
};

function scan(text: string, listener: Listener, report: Report): void {
  const equalSigns = new Finder(text, '=');
  for (const lines = new Lines(text); lines.next();) {
    const start = skipSpace(text, lines.start, lines.end, isAsciiSpace);
    if (start === lines.end || text[start] === ';') continue;
    if (text[start] !== '[') listener.entry(entryAt(text, start, equalSigns.from(start), lines.end));
    else {
      const close = lines.line.indexOf(']') + lines.start;
      if (close < start) report.error(start, 'a section header lacks its "]"');
      else listener.section(text.slice(start + 1, close).trim(), start);
    }
  }
}
