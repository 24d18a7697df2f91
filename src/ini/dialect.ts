import type { Report } from './read/report';
import type { IniData, IniValue, ParseOptions } from './types';

/*
 * The design that all dialects share. A scanner reports headers and entries with their places. Parsing
 * feeds those to a collector, editing splices the text at them, and writing offers spellings to the
 * scanner until one reads back as it should.
 */

/** A key and its value. The numbers are offsets into the text. */
export interface Entry {
  key: string;
  /** What stands in the brackets of `key[…]`, where the dialect gives that a meaning. */
  slot?: string;
  value: IniValue;
  quoted?: boolean;
  start: number;
  keyEnd: number;
  valueStart: number;
  valueEnd: number;
}

export interface Listener {
  section(name: string, start: number): void;
  entry(entry: Entry): void;
}

export interface Collector extends Listener {
  finish(): IniData;
}

export interface Dialect {
  /** The options that it takes, besides `dialect` and `encoding`. */
  options: (keyof ParseOptions)[];
  scan(text: string, listener: Listener, report: Report, options: ParseOptions): void;
  collector(report: Report, options: ParseOptions): Collector;

  /** Ways to write a value, plainest first. A line break in one stands for a continuation line. */
  spellings(value: string): string[];
  spellKey?(key: string): string;
  spellSection?(name: string): string;
  /** The name that the scanner would report, where letter case is folded. */
  foldKey?: (key: string) => string;
  foldSection?: (name: string) => string;
  /** What the spellings of one name have in common, where the scanner reports them as they stand. */
  keyIdentity?: (key: string) => string;
  sectionIdentity?: (name: string) => string;
  /** Only in a dialect that guesses: why programs may disagree about a value as it was written. */
  doubtAbout?: (written: string, isQuoted: boolean) => string | undefined;
  /** How new lines look when they have no neighbour to follow. */
  style: { indent: string; separator: string };

  /** A key with no value means null. */
  bareKeys?: boolean;
  /** Where `true`, `false` and `null` are values and not text, turns those words into them. */
  readWord?<T>(value: T): T | boolean | null;
  /** Lists are written `key[]=…`, and of two plain keys the last wins. */
  bracketLists?: boolean;
  /** `key[name]=…` builds an object. */
  namedSlots?: boolean;
  /** `[a.b]` is section b inside section a. */
  nestedSections?: boolean;
  /** Whether a key's list is written as plain lines after all, given how many of those it has. */
  isPlainList?(key: string, lines?: number): boolean;
  /** Of a repeated section, the only block that the program reads. */
  blockThatCounts?: 'first' | 'last';
  /** The blocks of a repeated section may be different things, as WireGuard's peers are. */
  blocksMatter?: boolean;
  /** The section whose keys every other has too. */
  inheritedSection?: string;
}

/** Takes a caller's `key[slot]` apart, where the dialect gives brackets a meaning. */
export function splitSlot(name: string, { namedSlots, bracketLists }: Dialect): Pick<Entry, 'key' | 'slot'> {
  const brackets = namedSlots ? /^([^[]+)\[([^]*)\]$/ : bracketLists ? /^([^]+)\[()\]$/ : undefined;
  const [, key, slot] = brackets?.exec(name) ?? [name, name];
  return { key, slot };
}
