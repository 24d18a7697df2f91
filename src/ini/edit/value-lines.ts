import { addToGroup, groupBy } from '../../common/records';
import type { Entry } from '../dialects/interface';
import { type ChangedLines, joinValueLines } from '../lists/layouts';
import { endOfLine, skipSpace, skipSpaceBack, startOfNextLine } from '../read/lines';
import type { Item } from '../write/one-line';
import type { SplicedText } from './spliced-text';

/** Changes single lines of a value that runs over several, and leaves the others and their comments alone. */
export class ValueLines {
  private readonly original: string[];
  private readonly lines: ChangedLines;
  private readonly indexes: Map<string, number[]>;

  /** `nameOf` says which lines count as the same one. */
  constructor(
    readonly entry: Entry,
    private readonly nameOf: (line: string) => string,
  ) {
    this.original = (entry.value as string).split('\n');
    this.lines = [...this.original];
    const filled = [...this.original.keys()].filter((i) => this.original[i] !== '');
    this.indexes = groupBy(filled, (i) => nameOf(this.original[i]));
  }

  get value(): string {
    return joinValueLines(this.lines);
  }

  /** Whether the change is one that `apply` cannot make. */
  needsRewriting(text: string): boolean {
    const [first] = this.original;
    if (this.lines[0] === first) return false;
    // A line must move up, or the first one is not in the text as it reads, as when it has quotes.
    return this.lines[0] === undefined || first === '' || !text.startsWith(first, this.entry.valueStart);
  }

  /** Moving a line up rewrites the whole value. If that would lose comments, the first line stays, empty. */
  keepCommentsIn(text: string): void {
    if (this.lines[0] !== undefined || this.value === '') return;
    const filled = (lines: string[]) => lines.map((line) => line.trim()).filter(Boolean);
    const written = filled(text.slice(this.entry.valueStart, this.entry.valueEnd).split(/[\r\n]/));
    const hasComments = written.join('\n') !== filled(this.original).join('\n');
    if (hasComments) this.lines[0] = '';
  }

  /** Takes over the lines that differ from the original ones. */
  change(lines: ChangedLines): void {
    for (const [i, line] of lines.entries()) if (line !== this.original[i]) this.lines[i] = line;
  }

  /** Finds the last line with this name. */
  find(name: string): string | undefined {
    return this.lines[this.indexes.get(name)?.at(-1) ?? -1];
  }

  /** Removes the lines of this name. Returns whether there were any. */
  remove(name: string): boolean {
    for (const i of this.indexes.get(name) ?? []) this.lines[i] = undefined;
    return this.indexes.has(name);
  }

  /** Replaces the last line of the same name, or adds one. */
  put(line: string): void {
    const name = this.nameOf(line);
    const last = this.indexes.get(name)?.at(-1);
    if (last === undefined) addToGroup(this.indexes, name, this.lines.length);
    this.lines[last ?? this.lines.length] = line;
  }

  appendMissing(items: Item[]): void {
    for (const { value } of items) for (const line of String(value).split('\n')) this.put(line);
  }

  /** A new line gets the indent of the last one, or else `indent`. */
  apply(draft: SplicedText, indent: string, eol: string): void {
    const { text } = draft;
    const { entry, original, lines } = this;
    let at = entry.valueStart;
    if (lines[0] !== original[0]) {
      const start = lines[0] === '' ? skipSpaceBack(text, entry.keyEnd, at) : at;
      draft.replace(start, at + original[0].length, lines[0]!);
    }
    for (let i = 1; i < original.length; i++) {
      if (original[i] === '') continue;
      // Comments and blank lines may stand between the value's own.
      do at = skipSpace(text, startOfNextLine(text, at));
      while (at < entry.valueEnd && !text.startsWith(original[i], at));
      indent = draft.indentAt(at);
      if (lines[i] === undefined) draft.removeLines(at, at);
      else if (lines[i] !== original[i]) draft.replace(at, at + original[i].length, lines[i]!);
    }
    const end = startOfNextLine(text, endOfLine(text, entry.valueEnd));
    for (const line of lines.slice(original.length)) draft.insertLine(end, indent + line, eol);
  }
}
