import type { Dialect, Entry, Listener } from './interface';
import { FlatSections } from '../read/flat-sections';
import { Finder, isAsciiSpace, Lines, skipSpace, skipSpaceBack, startsComment } from '../read/lines';
import type { Report } from '../read/report';
import { entryAt } from './plain-entry';

const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  b: '\b',
  s: ' ',
  '"': '"',
  "'": "'",
  '\\': '\\',
};
const ESCAPED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\\': '\\\\', '"': '\\"' };
// The program reads a longer line as two.
const LONGEST_LINE_BYTES = 4093;
const sectionIdentity = (name: string) => name.toLowerCase();

/** Option files, as `my_print_defaults` reads them. */
export const mysqlDialect: Dialect = {
  options: [],
  scan,
  collector: (report) => new FlatSections(report, {}, { sectionIdentity }),
  spellings(value) {
    const quoted = `"${value.replace(/[\n\r\\"]/g, (char) => ESCAPED[char])}"`;
    // The program trims bytes, and takes the last byte of some letters for a no-break space.
    return /^[ -~]*$/.test(value) ? [value, quoted] : [quoted];
  },
  sectionIdentity,
  keyIdentity: (key) => key.replaceAll('_', '-'),
  // Many options are gathered from all their lines. Of one that takes a list with commas, the last line counts.
  mayIgnoreRepeats: ({ value }) => typeof value === 'string' && value.includes(','),
  style: { indent: '', separator: '=' },
  bareKeys: true,
  blocksMatter: true,
};

function scan(text: string, listener: Listener, report: Report): void {
  const equalSigns = new Finder(text, '=');
  const hashes = new Finder(text, '#');
  const backslashes = new Finder(text, '\\');
  let inGroup = false;
  for (const lines = new Lines(text); lines.next();) {
    const start = skipSpace(text, lines.start, lines.end, isAsciiSpace);
    if (start === lines.end || startsComment(text, start)) continue;
    if (isTooLong(lines)) report.error(start, `MySQL reads lines of up to ${LONGEST_LINE_BYTES} bytes`);
    else if (text[start] === '!') report.skipInclude(start);
    else if (text[start] === '[') {
      const close = lines.line.indexOf(']') + lines.start;
      if (close < start) report.error(start, 'a group header lacks its "]"');
      else listener.section(text.slice(start + 1, skipSpaceBack(text, start, close, isAsciiSpace)), start);
      inGroup = true;
    } else if (!inGroup) report.error(start, 'MySQL needs a [group] before the first option');
    else if (text[start] === '=') report.error(start, 'there is no option before the "="');
    else {
      const end = hashes.from(start) < lines.end ? startOfComment(text, start, lines.end) : lines.end;
      const entry = entryAt(text, start, equalSigns.from(start), end);
      listener.entry(backslashes.from(start) < end ? unescaped(entry) : entry);
    }
  }
}

function isTooLong(lines: Lines): boolean {
  const mayBe = (lines.end - lines.start) * 3 > LONGEST_LINE_BYTES;
  return mayBe && new TextEncoder().encode(lines.line).length > LONGEST_LINE_BYTES;
}

/** A `#` starts a comment anywhere outside quotes, even in the middle of a word. */
function startOfComment(text: string, start: number, end: number): number {
  for (let at = start, mark = ''; at < end; at++) {
    const char = text[at];
    if (mark && char === '\\') at++;
    else if (char === mark) mark = '';
    else if (!mark && (char === '"' || char === "'")) mark = char;
    else if (!mark && char === '#') return at;
  }
  return end;
}

function unescaped(entry: Entry): Entry {
  if (typeof entry.value === 'string')
    entry.value = entry.value.replace(/\\([^])/g, (escape, char: string) => ESCAPES[char] ?? escape);
  return entry;
}
