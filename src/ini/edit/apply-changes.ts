import { invalidAt, InvalidIniError } from '../../errors';
import { readSource, type Source } from '../read/decode';
import { outlineOf } from '../read/outline';
import { parseData, parseOrAdvise } from '../read/parse';
import { Report } from '../read/report';
import type { Syntax } from '../syntax';
import type { EditOptions } from '../types';
import { FileBytes } from './file-bytes';
import { LineChanges } from './line-changes';
import { add, remove, set } from './stages';
import { type Doubts, reportDoubts, reportOverwrittenGuesses } from './warnings';

/** Removes, then sets, then adds, so that one edit can replace a whole section. */
export function edit(file: string | Uint8Array, options: EditOptions, syntax: Syntax): string | Uint8Array {
  if (typeof file !== 'string' && !ArrayBuffer.isView(file))
    throw invalidAt('/text', 'text must be a string or a Uint8Array');
  const stages = [
    stageOf('/remove', options.remove, remove),
    stageOf('/set', options.set, set),
    stageOf('/add', options.add, add),
  ].flat();
  if (stages.length === 0) return file;

  const original = readSource(file, options.encoding);
  const bytes = typeof file === 'string' ? undefined : new FileBytes(file, original.encoding);
  const warn = (report: Report) =>
    report.listWarnings().warnings.forEach((warning) => options.onWarning?.(warning));
  const doubts: Doubts = new Map();
  warn(original.report);
  let source = tolerant(original.text);
  parseOrAdvise(source, syntax);

  for (const { pointer, change } of stages) {
    // Quotes keep an empty value from taking in a deeper line that follows it.
    const attempt = (prefersQuotes: boolean) =>
      change(new LineChanges(source.text, syntax, doubts, prefersQuotes)).finish();
    const refusal = (reason: string) =>
      invalidAt(pointer, `the ${syntax.name} dialect cannot hold this edit: ${reason}`);
    const changed = attempt(false) ?? attempt(true);
    if (!changed) throw refusal('it would change how other lines are read');
    warn(reportOverwrittenGuesses(source, changed.splices));
    bytes?.apply(source.text, changed.splices);
    try {
      parseData((source = tolerant(changed.text)), syntax);
    } catch (error) {
      throw error instanceof InvalidIniError ? refusal(error.errors[0].message) : error;
    }
  }
  if (doubts.size > 0) warn(reportDoubts(source.text, outlineOf(source.text, syntax)!, doubts));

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

/** A section named like a top-level key is a fault only in JSON, and an edit gives text. */
function tolerant(text: string): Source {
  return { text, encoding: '', report: Object.assign(new Report(text), { toleratesClashes: true }) };
}

function checkedBytes(bytes: Uint8Array, text: string, encoding: string): Uint8Array {
  if (readSource(bytes, encoding).text === text) return bytes;
  throw invalidAt('', `in ${encoding}, the edited file would not read back as it should`);
}
