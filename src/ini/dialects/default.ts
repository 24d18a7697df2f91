import type { Dialect } from './interface';
import { Report } from '../read/report';
import { FlatSections } from '../read/flat-sections';
import { colonStyleOf } from './default-colons';
import { Scanner } from './default-scanner';
import { INLINE_COMMENT, OPENING_COMMENT } from './default-tokens';
import { troubleInUnknownFile } from './default-troubles';
import { REPEAT_WARNING } from './systemd';

/** For files whose program is unknown. It never drops what a file says, and warns where it guesses. */
export const defaultDialect: Dialect = {
  options: ['inlineComments', 'duplicates', 'types', 'repeatedSections'],
  scan: (text, listener, report, options) =>
    new Scanner(text, listener, report, options.inlineComments).run(),
  collector: (report, options) => new FlatSections(report, options, { repeatWarning: REPEAT_WARNING }),
  spellings(value) {
    const quoted = [`"${value}"`, `'${value}'`];
    return INLINE_COMMENT.test(value) || OPENING_COMMENT.test(value)
      ? [...quoted, value]
      : [value, ...quoted];
  },
  style: { indent: '', separator: '=' },
  guesses: true,
  troubleWith: troubleInUnknownFile,
  bareKeys: true,
  blocksMatter: true,
  mayIgnoreRepeats: () => true,
  traitsOf(file) {
    const colonStyle = colonStyleOf(file);
    return {
      scan: (text, listener, report, options) =>
        new Scanner(text, listener, report, options.inlineComments, colonStyle).run(),
      style: { indent: '', separator: colonStyle === 'no' ? '=' : ': ' },
    };
  },
};

/**
 * V8 discards compiled code when the last instance of a class that it uses is collected, which would be after every
 * parse. This idle scanner keeps one of each alive. Without it, the benchmark's parse takes about 40% longer.
 */
export const idleScanner = new Scanner('', new FlatSections(new Report(''), {}), new Report(''));
