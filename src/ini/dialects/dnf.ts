import type { Dialect } from './interface';
import { FlatSections } from '../read/flat-sections';
import { lineScanner } from '../read/line-scanner';
import { isBlank } from '../read/lines';

/** Repository files, as libdnf reads them. */
export const dnfDialect: Dialect = {
  options: [],
  scan: lineScanner({
    owner: 'dnf',
    isSpace: isBlank,
    commentMarks: '#;',
    // libdnf overlooks one last character after the bracket.
    header: /^\[([^\]]+)\][ \t]*(?:[#;]|.?$)/,
    separator: /=/,
    key: /^[^[]/,
    continuingIndent: 'any',
    decode: (written) => (/^(["'])[^]*\1$/.test(written) ? written.slice(1, -1) : written),
  }),
  collector: (report) => new FlatSections(report, { duplicates: 'last' }),
  spellings: (value) => [value, `"${value}"`],
  lastLineWins: true,
  listsOverLines: true,
  style: { indent: '', separator: '=' },
};
