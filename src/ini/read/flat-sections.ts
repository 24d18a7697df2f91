import { quote } from '../../errors';
import { getOwn, isRecord, setOwn } from '../../records';
import type { Collector, Entry } from '../dialect';
import type { Report } from './report';
import { FastObjects } from './fast-objects';
import type { IniData, IniValue, ParseOptions } from '../types';

/** Builds flat sections that merge when repeated, and drops nothing unless an option says so. */
export class FlatSections implements Collector {
  private readonly builder = new FastObjects();
  /** The top level, once the first header has ended its keys. */
  private data: IniData | undefined;
  private name = '';
  /** The section in hand, if it was built under an earlier header. */
  private reopened: IniData | undefined;

  constructor(
    private readonly report: Report,
    private readonly options: ParseOptions,
  ) {}

  section(name: string, start: number): void {
    const earlier = getOwn(this.finish(), name);
    this.name = name;
    if (earlier === undefined || isRecord(earlier)) this.reopened = earlier;
    else {
      this.report.error(start, `the section ${quote(name)} has the same name as a top-level key`);
      this.reopened = {};
    }
  }

  entry({ key, value, quoted, start }: Entry): void {
    if (this.options.types && !quoted) value = typed(value);
    const section = this.reopened ?? this.builder.add(key, value);
    if (!section) return;

    const { duplicates = 'array' } = this.options;
    const earlier = getOwn(section, key);
    if (earlier === undefined || duplicates === 'last') setOwn(section, key, value);
    else if (duplicates === 'error') this.report.error(start, `the key ${quote(key)} is repeated`);
    else if (Array.isArray(earlier)) earlier.push(value);
    else if (duplicates === 'array') setOwn(section, key, [earlier, value]);
  }

  /** Closes the section in hand. */
  finish(): IniData {
    if (!this.data) return (this.data = this.builder.finish());
    if (!this.reopened) setOwn(this.data, this.name, this.builder.finish());
    return this.data;
  }
}

function typed(value: IniValue): IniValue {
  if (value === 'true' || value === 'false') return value === 'true';
  const number = Number(value);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === value ? number : value;
}
