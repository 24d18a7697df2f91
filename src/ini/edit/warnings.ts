import { quote } from '../../errors';
import { habitsOf } from '../dialects/default-troubles';
import type { Entry, Habits } from '../dialects/interface';
import { isServiceDropIn } from '../dialects/by-filename';
import { BlockIndex, textOf } from '../read/block-index';
import { RelevantGuesses } from '../read/guesses';
import type { Block } from '../read/outline';
import { Report } from '../read/report';
import type { Format } from '../format';
import type { Removal, Where } from '../types';
import type { Item, LineStyle } from '../write/one-line';
import { ListWarnings } from './list-warnings';

/** The messages about lines that an edit wrote, by their code. Their line numbers are known only at the end. */
export type WrittenWarnings = Map<Item, Record<string, string>>;

type Scope = Block | Block[];
type Name = { section: string | undefined; key: string };

const REPEATED =
  'The section is repeated, and the edit did not say which block it means. where={KEY: VALUE} picks one';
const LETTER_CASE =
  'This was added, though the file has the name in another letter case. If its program ignores case, use that spelling or dialect=windows';
const IN_BRACKETS =
  'This made a new section, with two pairs of brackets. To change the one that was there, name it without its brackets';
const NO_RESET =
  'A drop-in adds to the ExecStart of its unit. To replace that, an empty ExecStart= must come first';

const lowerCase = (name: string) => name.toLowerCase();
/** Strips a name or value of the characters in which two spellings of it may differ. */
const loosely = (text: string) => text.toLowerCase().replace(/^export\s|[\s"'[\]._-]/g, '');

/** With no quotes added, since the warning may be about quotes. */
function printable(text: string): string {
  const start = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return start.replace(/\p{Cc}/gu, '\ufffd') || 'nothing';
}

/** The pieces of a value that a caller might take for an item. */
function partsOf(text: string): string[] {
  const lines = text.replaceAll('\\\n', '').split('\n');
  const quoted = text.match(/"[^"\n]*"/g) ?? [];
  return [text, ...lines, ...quoted, ...text.split(/[,\n]/), ...text.split(/[\s,;=<>#]+/)].filter(Boolean);
}

function isEmpty(scope: Scope): boolean {
  return Array.isArray(scope) && scope.length === 0;
}

function lineIdentity({ key, value }: Pick<Entry, 'key' | 'value'>): string {
  return JSON.stringify([key, value]);
}

/** The warnings of one stage of an edit: where it rests on a guess, or may not do what the caller meant. */
export class EditWarnings {
  readonly guesses: RelevantGuesses;
  /** Warnings about lines that were there before the stage. */
  readonly report: Report;
  readonly lists: ListWarnings;
  private habits: Habits | undefined;
  private readonly otherIndexes = new Map<unknown, BlockIndex>();
  private readonly searched = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly index: BlockIndex,
    private readonly format: Format,
    private readonly written: WrittenWarnings,
  ) {
    this.guesses = new RelevantGuesses(text, index);
    this.report = new Report(text);
    this.lists = new ListWarnings(index, format.dialect, (...warning) => this.atLine(...warning));
  }

  /** `line` is where the item went, if it has no line of its own. */
  aboutSpelling(item: Item, spelling: string, style: Partial<LineStyle>, line: Entry | Item = item): void {
    const { wasQuoted = false } = style;
    if (item.raw !== undefined) return;
    const habits = () => (this.habits ??= habitsOf(this.text));
    const trouble = this.format.dialect.troubleWith?.({
      key: item.key,
      value: String(item.value),
      spelling,
      wasQuoted,
      habits,
    });
    if (!trouble) return;
    const { code = 'quoting_differs', character, effect, advice } = trouble;
    const name = character === ' ' ? 'space' : printable(character);
    this.atLine(line, code, `Wrote ${printable(spelling)} where the ${name} ${effect}. ${advice}`);
  }

  /** `existing` are the lines that the key had in the scope. */
  aboutWriting(name: Name, scope: Scope, existing: Entry[], [item]: Item[]): void {
    const { dialect, filename } = this.format;
    if (!item) return;
    if (dialect.blocksMatter && Array.isArray(scope) && scope.length > 1)
      this.atItem(item, 'section_repeated', REPEATED);
    const addsStart = dialect.emptyValueResets && name.key === 'ExecStart' && item.value !== '';
    if (addsStart && isServiceDropIn(filename) && existing.length === 0)
      this.atItem(item, 'missing_reset', NO_RESET);
    const opposite = this.oppositeOf(name, scope);
    if (opposite && opposite.start > (existing.at(-1)?.start ?? Infinity))
      this.atItem(
        item,
        'overridden',
        `${quote(opposite.key)} comes later and sets the same thing. Remove it`,
      );
    if (existing.length > 0) return this.aboutLetterCase(existing.at(-1)!, item);

    this.guesses.searchedIn(scope);
    const unbracketed = /^\[(.*)\]$/.exec(name.section ?? '')?.[1];
    if (isEmpty(scope) && unbracketed !== undefined && this.index.blocksOf(unbracketed).length > 0)
      this.atItem(item, 'section_in_brackets', IN_BRACKETS);
    if (dialect.guesses && this.nearMiss(name, !isEmpty(scope), lowerCase))
      this.atItem(item, 'letter_case', LETTER_CASE);
    const isPhpTopLevel = dialect.blockThatCounts === 'last' && name.section === undefined;
    if (isPhpTopLevel && this.index.entriesIn(this.index.blocks, name.key).length > 0)
      this.atItem(
        item,
        'overridden',
        'A section has this key too. In php.ini that line wins: filename=php.ini makes the edit change it',
      );
  }

  /** The line keeps the file's own spelling of its key, which pytest and setuptools would take for another. */
  private aboutLetterCase({ start, keyEnd }: Entry, item: Item): void {
    const inFile = this.text.slice(start, keyEnd);
    if (item.givenKey === undefined || item.givenKey === item.key || item.givenKey === inFile) return;
    if (!/(?:pytest\.ini|tox\.ini|setup\.cfg)$/i.test(this.format.filename ?? '')) return;
    const message = `Changed ${quote(inFile)}, which a reader of this file may not take for ${quote(item.givenKey)}. To rename it, remove it and then set it`;
    this.atItem(item, 'letter_case', message);
  }

  /** The line already reads as the value that was given, so it stays. `item` is what a new line would have got. */
  aboutKeeping(entry: Entry, { key, value }: Item): void {
    const { dialect } = this.format;
    if (entry.quoted || typeof value !== 'string' || !(dialect.escapeForOwner ?? dialect.namedSlots)) return;
    const spellings = dialect.spellings(value, key);
    if (spellings.includes(entry.value as string)) return;
    const message = `The line has this value already, and stays. Its program may read it otherwise: to have it as text, write ${spellings[0]} with raw=true`;
    this.report.warn(entry.start, 'quoting_differs', message);
  }

  aboutReplacing(list: Entry[], replaced: Entry[], item: Item): void {
    const what =
      replaced.length < list.length ? `the last of ${list.length} lines` : `${list.length} lines with one`;
    this.atItem(
      item,
      'lines_replaced',
      `This replaced ${what}. To keep the others, use add, or remove with a value`,
    );
  }

  aboutRemoving({ key }: Name, scope: Scope, hasKey: boolean): void {
    if (!this.format.dialect.blocksMatter || !Array.isArray(scope) || scope.length < 2) return;
    const holders = hasKey
      ? new Set(this.index.entriesIn(scope, key).map((entry) => this.index.blockOf(entry)))
      : new Set(scope);
    if (holders.size > 1 && this.isFirstTime('repeated', scope[0].name))
      this.report.warn(scope[1].start, 'section_repeated', REPEATED);
  }

  /** Warns that a removal found nothing to remove. */
  aboutMissing(name: Name, scope: Scope, { key, value }: Removal): void {
    const hasSection = !isEmpty(scope);
    this.guesses.searchedIn(scope);
    const entries = key === undefined ? [] : this.index.entriesIn(scope, name.key);
    if (value !== undefined && entries.length > 0) return this.aboutMissingValue(entries, [value].flat());
    const near = this.oppositeOf(name, scope) ?? this.nearMiss(name, key !== undefined, loosely);
    if (!near || entries.includes(near as Entry)) return;
    const section =
      'key' in near && !hasSection ? ` in the section ${quote(this.index.blockOf(near).name ?? '')}` : '';
    this.notFound(near.start, `${quote('key' in near ? near.key : near.name!)}${section}`);
  }

  aboutUnmatchedWhere({ section }: Name, where: Where): void {
    const blocks = this.index.blocksOf(section);
    for (const [key, value] of Object.entries(where))
      if (this.index.entriesWith(blocks, key, value).length === 0)
        this.aboutMissingValue(this.index.entriesIn(blocks, key), [value]);
  }

  /** Each key's values are searched once, which keeps many removals from taking quadratic time. */
  private aboutMissingValue(entries: Entry[], values: unknown[]): void {
    if (entries.length === 0 || !this.isFirstTime('values', entries[0].start)) return;
    const wanted = new Set(values.map((value) => loosely(textOf(value) ?? '')));
    const near = entries.find(({ value }) =>
      partsOf(textOf(value) ?? '').some((part) => wanted.has(loosely(part))),
    );
    const substituting = entries.find(({ value }) => textOf(value)?.includes('{'));
    if (near)
      this.notFound(
        near.start,
        'this value in another spelling, or as part of a longer one. To change that, use set',
      );
    else if (substituting && this.format.dialect.listsOverLines)
      this.notFound(
        substituting.start,
        'braces in this list, which may stand for it. To change them, use set',
      );
  }

  private notFound(at: number, what: string): void {
    this.report.warn(at, 'not_found', `Nothing was removed, but the file has ${what}`);
  }

  /**
   * Finds a key, or without `wantsKey` a section, whose name has the same `identity` as the one that was asked
   * for.
   */
  private nearMiss(
    { section, key }: Name,
    wantsKey: boolean,
    identity: (name: string) => string,
  ): Entry | Block | undefined {
    if (!this.otherIndexes.has(identity))
      this.otherIndexes.set(
        identity,
        new BlockIndex(this.index.blocks, { sectionIdentity: identity, keyIdentity: identity }),
      );
    const index = this.otherIndexes.get(identity)!;
    const blocks = index.blocksOf(section);
    return wantsKey ? index.entriesIn(blocks, key)[0] : blocks[0];
  }

  private oppositeOf({ key }: Name, scope: Scope): Entry | undefined {
    const { index } = this;
    const pair = this.format.dialect.oppositeKeys ?? [];
    const own = pair.findIndex((each) => index.keyIdentity(each) === index.keyIdentity(key));
    return own < 0 ? undefined : index.entriesIn(scope, pair[1 - own]).at(-1);
  }

  private isFirstTime(...what: unknown[]): boolean {
    const name = JSON.stringify(what);
    if (this.searched.has(name)) return false;
    this.searched.add(name);
    return true;
  }

  private atLine(line: Entry | Item, code: string, message: string): void {
    if (!('start' in line)) this.atItem(line, code, message);
    else if (this.isFirstTime(code, line.start)) this.report.warn(line.start, code, message);
  }

  private atItem(item: Item, code: string, message: string): void {
    const earlier = this.written.get(item);
    this.written.set(item, { ...earlier, [code]: message });
  }
}

/** Finds the lines that an edit wrote in its result. */
export function reportWritten(text: string, blocks: Block[], written: WrittenWarnings): Report {
  const byLine = new Map<string, Record<string, string>>();
  for (const [item, messages] of written) {
    const line = lineIdentity(item);
    byLine.set(line, { ...byLine.get(line), ...messages });
  }
  const report = new Report(text);
  for (const entry of blocks.flatMap(({ entries }) => entries))
    for (const [code, message] of Object.entries(byLine.get(lineIdentity(entry)) ?? {}))
      report.warn(entry.start, code, message);
  return report;
}
