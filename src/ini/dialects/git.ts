import type { Collector, Dialect, Listener } from './interface';
import {
  endOfLine,
  endOfRun,
  endsLine,
  isBlank,
  skipSpace,
  skipSpaceBack,
  startOfNextLine,
  startsComment,
} from '../read/lines';
import type { Report } from '../read/report';
import { FlatSections } from '../read/flat-sections';

const GAP = /[ \t\r\n]+/y;
const KEY = /[a-z][a-z\d-]*/iy;
const SECTION = /[a-z\d.-]+/iy;
const QUOTED_TEXT = /[^"\\\r\n]+/y;
const PLAIN_TEXT = /[^"\\\r\n \t;#]+/y;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' };

/** `git config --file F --list`. */
export const gitDialect: Dialect = {
  options: [],
  scan,
  collector,
  spellings(value) {
    const escaped = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\t', '\\t');
    return [escaped, `"${escaped}"`];
  },
  spellSection: (name) => name.replace(/\.([^]*)/, (_, sub: string) => ` "${sub.replace(/["\\]/g, '\\$&')}"`),
  foldKey: (key) => key.toLowerCase(),
  // A subsection may also be named as its header is written: remote "origin".
  foldSection: (name) =>
    name
      .replace(/^([a-z\d-]+) +"([^"\\]*)"$/i, '$1.$2')
      .replace(/^[^.]+/, (section) => section.toLowerCase()),
  style: { indent: '\t', separator: ' = ' },
  bareKeys: true,
};

function scan(text: string, listener: Listener, report: Report): void {
  let at = endOfRun(GAP, text, 0);
  while (at < text.length) {
    if (startsComment(text, at)) at = endOfLine(text, at);
    else if (text[at] === '[') at = readHeader(text, at, listener, report);
    else at = readEntry(text, at, listener, report);
    at = endOfRun(GAP, text, at);
  }
}

function readHeader(text: string, start: number, listener: Listener, report: Report): number {
  const malformed = () => report.skipLine(start, 'expected [section] or [section "subsection"]');
  let at = endOfRun(SECTION, text, start + 1);
  let name = text.slice(start + 1, at).toLowerCase();
  if (isBlank(text.charCodeAt(at))) {
    at = skipSpace(text, at);
    if (text[at] !== '"') return malformed();
    at++;
    name += '.';
    while (text[at] !== '"') {
      const isEscaped = text[at] === '\\' && /[^\r\n]/.test(text.charAt(at + 1));
      if (isEscaped) at++;
      const end = isEscaped ? at + 1 : endOfRun(QUOTED_TEXT, text, at);
      if (end === at) return malformed();
      name += text.slice(at, end);
      at = end;
    }
    at++;
  }
  if (text[at] !== ']' || name === '') return malformed();
  listener.section(name, start);
  return at + 1;
}

function readEntry(text: string, start: number, listener: Listener, report: Report): number {
  const keyEnd = endOfRun(KEY, text, start);
  const key = text.slice(start, keyEnd).toLowerCase();
  let at = skipSpace(text, keyEnd);
  if (key && endsLine(text, at)) {
    listener.entry({ key, value: null, start, keyEnd, valueStart: keyEnd, valueEnd: keyEnd });
    return at;
  }
  if (!key || text[at] !== '=')
    return report.skipLine(start, 'expected key = value, where a key is letters, digits and -');

  const valueStart = skipSpace(text, at + 1);
  at = valueStart;
  let value = '';
  let spaces = 0;
  let quoted = false;
  while (!endsLine(text, at) && (quoted || !startsComment(text, at))) {
    if (!quoted && isBlank(text.charCodeAt(at))) {
      if (value) spaces++;
      at++;
      continue;
    }
    if (spaces > 0) value += ' '.repeat(spaces);
    spaces = 0;
    if (text[at] === '"') {
      quoted = !quoted;
      at++;
    } else if (text[at] !== '\\') {
      const end = endOfRun(quoted ? QUOTED_TEXT : PLAIN_TEXT, text, at);
      value += text.slice(at, end);
      at = end;
    } else if (endsLine(text, at + 1)) {
      at = startOfNextLine(text, at + 1);
    } else if (Object.hasOwn(ESCAPES, text[at + 1])) {
      value += ESCAPES[text[at + 1]];
      at += 2;
    } else {
      return report.skipLine(at + 1, 'git knows only the escapes \\n, \\t, \\b, \\" and \\\\');
    }
  }
  if (quoted) return report.skipLine(at, 'a quote is not closed');
  const valueEnd = skipSpaceBack(text, valueStart, at);
  listener.entry({ key, value, quoted: text[valueStart] === '"', start, keyEnd, valueStart, valueEnd });
  return at;
}

/** git lists keys, so a section shows only once it has one. */
function collector(report: Report): Collector {
  const sections = new FlatSections(report, {});
  let header: [name: string, start: number] | undefined;
  return {
    section(name, start) {
      header = [name, start];
    },
    entry(entry) {
      if (header) sections.section(...header);
      header = undefined;
      sections.entry(entry);
    },
    finish: () => sections.finish(),
  };
}
