import { ThinrouteError } from '../../errors';
import { InvalidIniError } from '../errors';
import { type Format, formatFor } from '../format';
import type { DialectName, IniData } from '../types';
import type { Source } from './decode';
import { Report } from './report';

// npm and php are left out: they take almost any text, and drop what they do not understand.
const ALTERNATIVES: DialectName[] = ['default', 'python', 'git', 'systemd', 'mysql', 'windows'];

export function parseData(
  { text, report }: Pick<Source, 'text' | 'report'>,
  { dialect, options }: Format,
): IniData {
  const collector = dialect.collector(report, options);
  dialect.scan(text, collector, report, options);
  const data = collector.finish();
  report.throwIfInvalid();
  return data;
}

/** Parses a caller's own file. A parse error also names the dialects that can read it. */
export function parseOrAdvise(source: Pick<Source, 'text' | 'report'>, format: Format): IniData {
  try {
    return parseData(source, format);
  } catch (error) {
    if (!(error instanceof InvalidIniError)) throw error;
    const able = ALTERNATIVES.filter((name) => name !== format.name && readsEveryLine(name, source.text));
    if (able.length > 0) error.message += `. It can be read with dialect=${able.join(' or ')}`;
    throw error;
  }
}

/** Throws at the first line that is invalid or ignored. */
class FailFastReport extends Report {
  override error(): void {
    throw new InvalidIniError('not in this dialect');
  }

  override warn(_at: number, code: string): void {
    if (code === 'line_ignored') this.error();
  }
}

function readsEveryLine(dialect: DialectName, text: string): boolean {
  try {
    parseData({ text, report: new FailFastReport(text) }, formatFor({ dialect }));
    return true;
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
    return false;
  }
}
