import type { Dialect } from './interface';
import { Lines } from '../read/lines';
import { FlatSections } from '../read/flat-sections';

/** Blank lines, `;` comments, `[section]` and `word=value` with the value untouched. Nothing else. */
export const strictDialect: Dialect = {
  options: ['duplicates', 'types'],

  scan(text, listener, report) {
    for (const lines = new Lines(text); lines.next();) {
      const { line, start, end } = lines;
      const key = /^\w+(?==)/.exec(line)?.[0];
      if (key) {
        const keyEnd = start + key.length;
        listener.entry({
          key,
          value: line.slice(key.length + 1),
          start,
          keyEnd,
          valueStart: keyEnd + 1,
          valueEnd: end,
        });
      } else if (/^\[[^\]]+\]$/.test(line)) listener.section(line.slice(1, -1), start);
      else if (!/^[ \t]*(?:;|$)/.test(line))
        report.error(start, 'expected word=value, a [section] or a ; comment');
    }
  },

  collector: (report, options) => new FlatSections(report, options),
  spellings: (value) => [value],
  style: { indent: '', separator: '=' },
};
