import { quote } from '../errors';
import { getOwn, isRecord, setOwn } from '../records';
import type { Collector, Entry } from './dialect';
import type { Report } from './report';
import type { IniData, IniValue, ParseOptions } from './types';

/** Builds flat sections that merge when repeated, and drops nothing unless an option says so. */
export class SectionCollector implements Collector {
  private readonly data: IniData = {};
  private current = this.data;

  constructor(
    private readonly report: Report,
    private readonly options: ParseOptions,
  ) {}

  section(name: string, start: number): void {
    const earlier = getOwn(this.data, name);
    if (isRecord(earlier)) this.current = earlier;
    else if (earlier === undefined) setOwn(this.data, name, (this.current = {}));
    else {
      this.report.error(start, `the section ${quote(name)} has the same name as a top-level key`);
      this.current = {};
    }
  }

  entry({ key, value, quoted, start }: Entry): void {
    const { duplicates = 'array', types } = this.options;
    if (types && !quoted) value = typed(value);
    const earlier = getOwn(this.current, key);
    if (earlier === undefined || duplicates === 'last') setOwn(this.current, key, value);
    else if (duplicates === 'error') this.report.error(start, `the key ${quote(key)} is repeated`);
    else if (Array.isArray(earlier)) earlier.push(value);
    else if (duplicates === 'array') setOwn(this.current, key, [earlier, value]);
  }

  finish(): IniData {
    return this.data;
  }
}

function typed(value: IniValue): IniValue {
  if (value === 'true' || value === 'false') return value === 'true';
  const number = Number(value);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === value ? number : value;
}
