import type { Dialect } from './interface';
import { FlatSections } from '../read/flat-sections';
import { lineScanner } from '../read/line-scanner';

const ESCAPES: Record<string, string> = { s: ' ', n: '\n', t: '\t', r: '\r', '\\': '\\' };
const ESCAPED = Object.fromEntries(Object.entries(ESCAPES).map(([letter, char]) => [char, `\\${letter}`]));

/** Key files such as desktop entries. A value is what `g_key_file_get_string` gives. */
export const glibDialect: Dialect = {
  options: [],
  scan: lineScanner({
    owner: 'GLib',
    isSpace: (code) => code === 32 || code === 9 || code === 12,
    commentMarks: '#',
    header: /^\[([^[\]\p{Cc}]+)\]$/u,
    separator: /=/,
    // A key may end in a locale, as in Name[de].
    key: /^[^[\]]+(?:(?<! )\[[\p{L}\p{N}_.@-]*\])?$/u,
    readValue(entry, text, lines) {
      // Spaces at the end of a value belong to it.
      if (entry.value === '') return;
      entry.valueEnd = lines.end;
      entry.value = text.slice(entry.valueStart, entry.valueEnd);
    },
    decode: (written) => written.replace(/\\([sntr\\])/g, (_escape, letter: string) => ESCAPES[letter]),
  }),
  collector: (report) => new FlatSections(report, { duplicates: 'last' }),
  spellings: (value) => [value.replace(/^ |[\n\t\r\\]/g, (char) => ESCAPED[char])],
  lastLineWins: true,
  style: { indent: '', separator: '=' },
};
