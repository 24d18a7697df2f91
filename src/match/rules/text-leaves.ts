import { quote } from '../../errors';
import type { Regex } from '../../text/regex';
import { equalsKey, type KeyChoice, type Path, textKey } from '../lookup/keys';
import type { TextAnchor } from '../lookup/table';
import { asString, foldCase } from '../values/kinds';
import { Leaf, OneOf } from './leaves';

abstract class OnString extends Leaf {
  override get type(): string {
    return 'string';
  }
}

/** Pieces of text with any run of characters between them. A prefix is two pieces, the second empty. */
export class Glob extends OnString {
  private readonly pieces: string[];

  constructor(
    pieces: string[],
    private readonly foldsCase: boolean,
    private readonly words: string,
    private readonly written: string,
  ) {
    super();
    this.pieces = foldsCase ? pieces.map(foldCase) : pieces;
  }

  /** `*` is any run, `\*` a star and `\\` a backslash. */
  static parse(glob: string, foldsCase: boolean): Glob {
    const pieces = [''];
    for (const [token] of glob.matchAll(/\\[*\\]|\*+|[^*\\]+|\\/g)) {
      if (token[0] === '*') pieces.push('');
      else pieces[pieces.length - 1] += token[0] === '\\' ? token.at(-1) : token;
    }
    return new Glob(pieces, foldsCase, 'like', glob);
  }

  holds(value: unknown): boolean {
    const given = asString(value);
    if (given === undefined) return false;
    const { pieces } = this;
    const text = this.foldsCase ? foldCase(given) : given;
    if (pieces.length === 1) return text === pieces[0];
    const last = pieces[pieces.length - 1];
    if (!text.startsWith(pieces[0]) || !text.endsWith(last)) return false;
    // Taking each piece at its earliest place leaves the most room for the rest.
    let at = pieces[0].length;
    for (let i = 1; i < pieces.length - 1; i++) {
      at = text.indexOf(pieces[i], at);
      if (at < 0) return false;
      at += pieces[i].length;
    }
    return at <= text.length - last.length;
  }

  expected(): string {
    return `a string ${this.words} ${quote(this.written)}${this.foldsCase ? ' in any case' : ''}`;
  }

  override indexKeys(path: Path): KeyChoice[] {
    const { pieces, foldsCase } = this;
    if (pieces.length === 1) return [[equalsKey(path, pieces[0], foldsCase)]];
    const last = pieces.length - 1;
    const choices: KeyChoice[] = [];
    const add = (piece: string, anchor: TextAnchor) => {
      if (piece !== '') choices.push([textKey(path, anchor, piece, foldsCase)]);
    };
    add(pieces[0], 'start');
    for (const piece of pieces.slice(1, Math.min(4, last))) add(piece, 'anywhere');
    add(pieces[last], 'end');
    return choices;
  }

  /** The other's stars may stand for anything, so ours must match with a foreign character in their place. */
  override covers(other: Leaf): boolean {
    if (other instanceof OneOf) return this.foldsCase && other.options.every((option) => this.holds(option));
    if (!(other instanceof Glob) || (other.foldsCase && !this.foldsCase)) return false;
    // A surrogate pair that straddles a star could fold to something else.
    const isPlain = (pieces: string[]) => !pieces.some((piece) => /[\0\ud800-\udfff]/.test(piece));
    if (isPlain(this.pieces)) return this.holds(other.pieces.join('\0'));
    return this.foldsCase === other.foldsCase && JSON.stringify(this.pieces) === JSON.stringify(other.pieces);
  }
}

export class Expression extends OnString {
  private search: ((text: string) => boolean) | undefined;

  constructor(readonly regex: Regex) {
    super();
  }

  holds(value: unknown): boolean {
    const text = asString(value);
    return text !== undefined && this.compile()(text);
  }

  /** Matching does this on first use, since the index keeps most expressions from ever running. */
  compile(): (text: string) => boolean {
    this.search ??= this.regex.tester();
    return this.search;
  }

  expected(): string {
    return `a string matching ${quote(this.regex.source)}`;
  }

  override indexKeys(path: Path): KeyChoice[] {
    const { foldsCase, literals } = this.regex.neededText();
    return literals.map((options) =>
      options.map(({ text, isAtStart }) =>
        textKey(path, isAtStart ? 'start' : 'anywhere', foldsCase ? foldCase(text) : text, foldsCase),
      ),
    );
  }

  override covers(other: Leaf): boolean {
    return (
      other instanceof Expression &&
      other.regex.source === this.regex.source &&
      other.regex.bits === this.regex.bits
    );
  }
}
