import type { Dialect, Entry } from './interface';
import { FlatSections } from '../read/flat-sections';
import { lineScanner } from '../read/line-scanner';
import type { Lines } from '../read/lines';
import type { Report } from '../read/report';

const FINAL_BACKSLASH =
  'This backslash was kept, as Gitea keeps it. Grafana would join the next line to the value';

/** The Go package that Grafana, Gitea and Forgejo use. */
export const goIniDialect: Dialect = {
  options: [],
  scan: lineScanner({
    owner: 'go-ini',
    isSpace: (code) => code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))),
    commentMarks: '#;',
    header: /^\[([^]+)\]/,
    separator: /[=:]/,
    // Quoted keys are not supported, and nor is "-", which the package numbers.
    key: /^(?!-$)[^["`]/,
    allowsTopLevel: true,
    readValue,
  }),
  collector: (report) => new FlatSections(report, { duplicates: 'last' }),
  spellings: (value) => [
    ...(value.endsWith('\\') ? [] : [value]),
    `"${value}"`,
    `"""${value}"""`,
    `\`${value}\``,
  ],
  lastLineWins: true,
  keepsIndents: true,
  style: { indent: '', separator: ' = ' },
};

function readValue(entry: Entry, text: string, lines: Lines, report: Report): void {
  const rest = entry.value as string;
  const mark = /^(?:"""|`)/.exec(rest)?.[0];
  if (mark) return readVerbatim(entry, mark, text, lines, report);
  if (rest.endsWith('\\')) report.warn(entry.start, 'final_backslash', FINAL_BACKSLASH);
  // A comment starts anywhere, even inside ordinary quotes.
  const written = rest.split(/[#;]/, 1)[0].trimEnd();
  entry.valueEnd = entry.valueStart + written.length;
  entry.quoted = /^(?:"[^"]*"|'[^']*')$/.test(written);
  entry.value = entry.quoted ? written.slice(1, -1) : written;
}

/** The value runs to the last closing mark on the first line that has one. */
function readVerbatim(entry: Entry, mark: string, text: string, lines: Lines, report: Report): void {
  const start = entry.valueStart + mark.length;
  do {
    const from = Math.max(start, lines.start);
    const close = text.slice(from, lines.end).lastIndexOf(mark);
    if (close >= 0) {
      entry.value = text.slice(start, from + close);
      entry.valueEnd = from + close + mark.length;
      return;
    }
  } while (lines.next());
  report.error(entry.start, `this ${mark} is never closed`);
}
