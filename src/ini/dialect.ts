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
  foldKey?(key: string): string;
  foldSection?(name: string): string;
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
  /** A repeated header discards the earlier section. */
  sectionsReplace?: boolean;
}
