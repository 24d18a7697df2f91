import { quote } from '../../errors';
import { getOwn, isRecord, setOwn } from '../../common/records';
import type { Collector, Dialect, Entry } from '../dialects/interface';
import type { IniData, IniValue, ParseOptions } from '../types';
import { FastObjects } from './fast-objects';
import type { Report } from './report';

interface Rules extends Pick<Dialect, 'sectionIdentity' | 'keyIdentity'> {
  /** What to say when a repeated section is merged, if that is a guess. */
  repeatWarning?: string;
}

/** The first spelling of each name, by its identity. */
type Spellings = Map<string, string>;

/** Builds flat sections, and drops nothing unless an option says so. */
export class FlatSections implements Collector {
  private readonly builder = new FastObjects();
  /** The top level, once the first header has ended its keys. */
  private data: IniData | undefined;
  private name = '';
  /** The current section, if an earlier header has already started it. */
  private reopened: IniData | undefined;
  /** The earlier blocks of the current section, if repeated sections are kept apart. */
  private blocks: IniValue[] | undefined;
  private readonly sectionSpellings: Spellings = new Map();
  private readonly spellingsOfReopened = new Map<IniData, Spellings>();
  private keySpellings: Spellings | undefined;

  constructor(
    private readonly report: Report,
    private readonly options: ParseOptions,
    private readonly rules: Rules = {},
  ) {}

  section(written: string, start: number): void {
    const { sectionIdentity, repeatWarning } = this.rules;
    const { repeatedSections } = this.options;
    const data = this.finish();
    const name = sectionIdentity ? firstSpelling(this.sectionSpellings, written, sectionIdentity) : written;
    this.name = name;
    const earlier = getOwn(data, name);
    this.reopened = undefined;
    this.blocks = undefined;
    this.keySpellings = undefined;
    if (earlier === undefined) return;

    if (!isRecord(Array.isArray(earlier) ? earlier[0] : earlier)) {
      this.report.clash(start, `the section ${quote(name)} has the same name as a top-level key`);
      this.reopened = {};
    } else if (repeatedSections === 'array') {
      this.blocks = Array.isArray(earlier) ? earlier : [earlier];
      setOwn(data, name, this.blocks);
    } else {
      this.reopened = earlier as IniData;
      if (repeatWarning && !repeatedSections) this.report.warn(start, 'section_repeated', repeatWarning);
    }
  }

  entry({ key, value, quoted, start }: Entry): void {
    if (this.options.types && !quoted) value = typed(value);
    const { keyIdentity } = this.rules;
    if (keyIdentity && (this.reopened || !this.builder.expects(key))) {
      this.keySpellings ??= this.spellingsSoFar(keyIdentity);
      key = firstSpelling(this.keySpellings, key, keyIdentity);
    }
    const section = this.reopened ?? this.builder.add(key, value);
    if (!section) return;

    const { duplicates = 'array' } = this.options;
    const earlier = getOwn(section, key);
    if (earlier === undefined || duplicates === 'last') setOwn(section, key, value);
    else if (duplicates === 'error') this.report.error(start, `the key ${quote(key)} is repeated`);
    else if (Array.isArray(earlier)) earlier.push(value);
    else if (duplicates === 'array') setOwn(section, key, [earlier, value]);
  }

  /** Closes the current section. */
  finish(): IniData {
    if (!this.data) this.data = this.builder.finish();
    else if (this.blocks) this.blocks.push(this.builder.finish());
    else if (!this.reopened) setOwn(this.data, this.name, this.builder.finish());
    return this.data;
  }

  private spellingsSoFar(identity: (key: string) => string): Spellings {
    const { reopened, spellingsOfReopened } = this;
    const spellingsOf = (keys: string[]) => new Map(keys.map((key) => [identity(key), key]));
    if (!reopened) return spellingsOf(this.builder.keysSoFar());
    if (!spellingsOfReopened.has(reopened))
      spellingsOfReopened.set(reopened, spellingsOf(Object.keys(reopened)));
    return spellingsOfReopened.get(reopened)!;
  }
}

function firstSpelling(spellings: Spellings, name: string, identity: (name: string) => string): string {
  const same = identity(name);
  const first = spellings.get(same);
  if (first === undefined) spellings.set(same, name);
  return first ?? name;
}

function typed(value: IniValue): IniValue {
  if (value === 'true' || value === 'false') return value === 'true';
  const number = Number(value);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === value ? number : value;
}
