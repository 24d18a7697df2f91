import type { Report } from '../read/report';
import type { IniData, IniValue, ParseOptions } from '../types';

/*
 * What every dialect provides. Its scanner reports headers and entries with their offsets in the text, and all
 * else is built on that. Parsing collects them into data. Editing replaces the text at those offsets. Writing
 * tries one spelling of a value after another, until the scanner reads one back as it was meant.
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

/**
 * What every dialect must have. The four interfaces after it are optional traits, by what they decide. Only edits
 * and look-ups read those.
 */
export interface Dialect extends NameTraits, ValueTraits, ListTraits, SectionTraits {
  /** The options that it takes, besides `dialect` and `encoding`. */
  options: (keyof ParseOptions)[];
  scan(text: string, listener: Listener, report: Report, options: ParseOptions): void;
  collector(report: Report, options: ParseOptions): Collector;
  /** Ways to write a value, plainest first. A line break in one stands for a continuation line. */
  spellings(value: string, key: string): string[];
  /** How new lines look when they have no neighbour to follow. */
  style: { indent: string; separator: string };
  /**
   * Traits that are detected from the whole file. An edit keeps them fixed while it parses single lines to
   * check them.
   */
  traitsOf?(file: string): Partial<Dialect>;
}

/** Which names are the same, and how one is written. */
interface NameTraits {
  spellKey?(key: string): string;
  spellSection?(name: string): string;
  /** The name that the scanner would report, where letter case is folded. */
  foldKey?: (key: string) => string;
  foldSection?: (name: string) => string;
  /** Some programs tell letter case apart though the scanner does not, so a new key is written as it was given. */
  writesKeysAsGiven?: boolean;
  /** Gives one name for all the spellings that the program takes for the same, if the scanner does not fold them. */
  keyIdentity?: (key: string) => string;
  sectionIdentity?: (name: string) => string;
  /** The file's program is unknown, so a name in another letter case may be the same name. */
  guesses?: boolean;
  /** Two keys for one switch, of which one says the opposite of the other. */
  oppositeKeys?: [string, string];
}

/** What the program makes of a value, beyond what the scanner does. */
interface ValueTraits {
  /** Adds the escapes that the program undoes and the scanner does not. An edit writes the result. */
  escapeForOwner?(value: string, section: string | undefined): string;
  /** Whether the program drops this value if it has no quotes, though reading shows it. */
  isLostWhenBare?(value: string): boolean;
  /** Why the program may read a value otherwise than it was given. */
  troubleWith?(written: Written): Trouble | undefined;
  /** The indent of a value's further lines would be part of the value. */
  keepsIndents?: boolean;
  /** A key with no value means null. */
  bareKeys?: boolean;
  /** Where `true`, `false` and `null` are values and not text, turns those words into them. */
  readWord?<T>(value: T): T | boolean | null;
}

/** How one key holds several values. With none of these, it stands on several lines. */
interface ListTraits {
  /** Of two plain lines for one key, the program takes the last. */
  lastLineWins?: boolean;
  /** Whether the program may read only one line of a key that has this first line. */
  mayIgnoreRepeats?(first: Pick<Entry, 'key' | 'value'>): boolean;
  /** A value goes on over indented lines, which is how a list is written. */
  listsOverLines?: boolean;
  /** A value whose first line is empty holds `name = value` lines, and `key.name` means one of them. */
  nestedSettings?: boolean;
  /** A line with an empty value clears the lines before it, in other files too. */
  emptyValueResets?: boolean;
  /** Lists are written `key[]=…`. */
  bracketLists?: boolean;
  /** Most keys take no list, so `add` writes `key[]` only where the caller or the file has it. */
  onlyWrittenBrackets?: boolean;
  /** `key[name]=…` builds an object. */
  namedSlots?: boolean;
  /** Whether a key's list is written as plain lines after all, given how many of those it has. */
  isPlainList?(key: string, lines?: number): boolean;
}

/** Which section a key belongs to. */
interface SectionTraits {
  /** `[a.b]` is section b inside section a. */
  nestedSections?: boolean;
  /** Of a repeated section, the only block that the program reads. */
  blockThatCounts?: 'first' | 'last';
  /** The blocks of a repeated section may be different things, as WireGuard's peers are. */
  blocksMatter?: boolean;
  /** The section whose keys every other has too. */
  inheritedSection?: string;
  /** Whether the program ignores a header, and takes its keys as if they stood at the top. */
  ignoresHeader?: (name: string) => boolean;
  /** This key reads other files, and their last section stays open afterwards. So new keys go above it. */
  includeKey?: string;
}

/** A value that an edit has just written. */
export interface Written {
  key: string;
  value: string;
  /** Its characters in the file, with any quotes. */
  spelling: string;
  /** Whether the line that it replaced had quotes too. */
  wasQuoted: boolean;
  /** What the rest of the file reveals about the program that reads it. */
  habits: () => Habits;
}

export interface Habits {
  usesVariables: boolean;
  usesQuotes: boolean;
}

/** The parts of a warning: the problem character, its possible effect, and what to do. */
export interface Trouble {
  character: string;
  effect: string;
  advice: string;
  code?: string;
}

/** Takes a caller's `key.name` apart, where that means a nested setting. */
export function splitNested(key: string, { nestedSettings }: Dialect): [key: string, name?: string] {
  const dot = nestedSettings ? key.indexOf('.') : -1;
  return dot > 0 ? [key.slice(0, dot), key.slice(dot + 1)] : [key];
}

/** Takes a caller's `key[slot]` apart, where the dialect gives brackets a meaning. */
export function splitSlot(name: string, { namedSlots, bracketLists }: Dialect): Pick<Entry, 'key' | 'slot'> {
  if (!namedSlots && !bracketLists) return { key: name, slot: undefined };
  const brackets = namedSlots ? /^([^[]+)\[([^]*)\]$/ : /^([^]+)\[()\]$/;
  const parts = brackets.exec(name);
  return { key: parts?.[1] ?? name, slot: parts?.[2] };
}
