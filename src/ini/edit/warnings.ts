import type { Entry } from '../dialect';
import type { Source } from '../read/decode';
import type { Block } from '../read/outline';
import { Report } from '../read/report';
import type { Splice } from './spliced-text';

/** What to say about lines that an edit wrote, by `lineIdentity`. Their places are only known at the end. */
export type Doubts = Map<string, Record<string, string>>;

/** Guesses that decide which lines a value has, and so which lines an edit takes away. */
const ABOUT_EXTENT = ['indented_continuation', 'header_in_value', 'final_backslash'];

export function lineIdentity({ key, value }: Pick<Entry, 'key' | 'value'>): string {
  return JSON.stringify([key, value]);
}

export function reportDoubts(text: string, blocks: Block[], doubts: Doubts): Report {
  const report = new Report(text);
  for (const entry of blocks.flatMap(({ entries }) => entries))
    for (const [code, message] of Object.entries(doubts.get(lineIdentity(entry)) ?? {}))
      report.warn(entry.start, code, message);
  return report;
}

export function reportOverwrittenGuesses({ text, report: guesses }: Source, splices: Splice[]): Report {
  const report = new Report(text);
  const spanningLines = splices.filter(({ start, end }) => /[\r\n]./.test(text.slice(start, end)));
  for (const { at, code, message } of guesses.warnings) {
    if (ABOUT_EXTENT.includes(code) && spanningLines.some(({ start, end }) => at >= start && at < end))
      report.warn(at, code, `${message}. The edit replaced it`);
  }
  return report;
}
