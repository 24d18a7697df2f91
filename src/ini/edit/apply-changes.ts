import { invalidAt } from '../../errors';
import { InvalidIniError } from '../errors';
import { readSource } from '../read/decode';
import { outlineOf, tolerantReport } from '../read/outline';
import { parseData, parseOrAdvise } from '../read/parse';
import type { Report } from '../read/report';
import type { Format } from '../format';
import type { EditOptions } from '../types';
import { add } from './add';
import { FileBytes } from './file-bytes';
import { type Layout, LineChanges } from './line-changes';
import { remove } from './remove';
import { set } from './set';
import { reportWritten, type WrittenWarnings } from './warnings';

/** Removes, then sets, then adds, so that one edit can replace a whole section. */
export function edit(file: string | Uint8Array, options: EditOptions, given: Format): string | Uint8Array {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file))
    throw invalidAt('/text', 'text must be a string or a Uint8Array');
  const stages = [
    stageOf('/remove', options.remove, remove),
    stageOf('/set', options.set, set),
    stageOf('/add', options.add, add),
  ].flat();
  if (stages.length === 0) return file;

  const original = readSource(file, options.encoding);
  const format = { ...given, dialect: { ...given.dialect, ...given.dialect.traitsOf?.(original.text) } };
  const bytes = typeof file === 'string' ? undefined : new FileBytes(file, original.encoding);
  const warn = (report: Report) =>
    report.listWarnings().warnings.forEach((warning) => options.onWarning?.(warning));
  const written: WrittenWarnings = new Map();
  const tolerant = (text: string) => ({ text, report: tolerantReport(text) });
  warn(original.report);
  let source = tolerant(original.text);
  parseOrAdvise(source, format);

  for (const { pointer, change } of stages) {
    const tryChange = (layout: Layout) => {
      const lines = change(new LineChanges(source.text, format, written, layout));
      const result = lines.finish();
      return result && { ...result, warnings: lines.warnings };
    };
    const cannotEditError = (reason: string) =>
      invalidAt(pointer, `the ${format.name} dialect cannot hold this edit: ${reason}`);
    const changed =
      tryChange({ followsComments: true, prefersQuotes: false }) ??
      tryChange({ followsComments: false, prefersQuotes: false }) ??
      tryChange({ followsComments: false, prefersQuotes: true });
    if (!changed) throw cannotEditError('it would change how other lines are read');
    if (source.report.warnings.length > 0) warn(changed.warnings.guesses.report(format));
    warn(changed.warnings.report);
    bytes?.apply(source.text, changed.splices);
    source = tolerant(changed.text);
    try {
      parseData(source, format);
    } catch (error) {
      throw error instanceof InvalidIniError ? cannotEditError(error.errors[0].message) : error;
    }
  }
  if (written.size > 0) warn(reportWritten(source.text, outlineOf(source.text, format)!, written));

  if (typeof file !== 'string') return checkedBytes(bytes!.bytes, source.text, original.encoding);
  const start = file.startsWith('\ufeff') ? 1 : 0;
  return file.slice(0, start) + source.text + file.slice(start + original.text.length);
}

function stageOf<Change>(
  list: string,
  changes: Change[] = [],
  apply: (lines: LineChanges, changes: Change[]) => void,
) {
  const change = (lines: LineChanges) => {
    apply(lines, changes);
    return lines;
  };
  return changes.length === 0 ? [] : [{ pointer: changes.length === 1 ? `${list}/0` : list, change }];
}

function checkedBytes(bytes: Uint8Array, text: string, encoding: string): Uint8Array {
  if (readSource(bytes, encoding).text === text) return bytes;
  throw invalidAt('', `in ${encoding}, the edited file would not read back as it should`);
}
