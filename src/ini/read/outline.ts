import { LimitExceededError } from '../../errors';
import { INI_LIMITS } from '../limits';
import type { Entry } from '../dialects/interface';
import { parseOrAdvise } from './parse';
import { Report } from './report';
import type { Format } from '../format';

/** A header and the entries under it. The first block has no name: it is what stands before any header. */
export interface Block {
  name: string | undefined;
  start: number;
  entries: Entry[];
}

/**
 * A report that lets a section be named like a top-level key, which is an error only when the result is JSON.
 */
export function tolerantReport(text: string): Report {
  return Object.assign(new Report(text), { toleratesClashes: true });
}

/** The structure of a caller's own text, and its warnings. Throws if it is invalid. */
export function checkedOutline(text: string, format: Format): { blocks: Block[]; report: Report } {
  const report = tolerantReport(text);
  parseOrAdvise({ text, report }, format);
  return { blocks: outlineOf(text, format)!, report };
}

/** A text's structure, or undefined if it has a line that cannot be read. */
export function outlineOf(text: string, { dialect, options }: Format): Block[] | undefined {
  const blocks: Block[] = [{ name: undefined, start: 0, entries: [] }];
  const report = new Report(text);
  let count = 0;
  const add = <T>(list: T[], found: T) => {
    count++;
    if (count > INI_LIMITS.editedEntries) {
      throw new LimitExceededError(
        `the text is past the limit of ${INI_LIMITS.editedEntries} keys and headers`,
      );
    }
    list.push(found);
  };
  const section = (name: string, start: number) => add(blocks, { name, start, entries: [] });
  const entry = (found: Entry) => add(blocks[blocks.length - 1].entries, found);
  dialect.scan(text, { section, entry }, report, options);
  return report.errorCount === 0 && !text.includes('\0') ? blocks : undefined;
}
