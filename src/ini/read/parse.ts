import type { Source } from './decode';
import type { Syntax } from '../syntax';
import type { IniData } from '../types';

export function parseData({ text, report }: Source, { dialect, options }: Syntax): IniData {
  const collector = dialect.collector(report, options);
  dialect.scan(text, collector, report, options);
  const data = collector.finish();
  report.throwIfInvalid();
  return data;
}
