import { RE2JS, RE2JSException } from 're2js';
import { InvalidInputError, LimitExceededError, quote } from '../errors';
import { TEXT_LIMITS } from './limits';
import { setOwn } from '../common/records';
import { RegexSyntaxError } from './regex-characters';
import { type Literal, literalsIn } from './regex-literals';
import { type Size, sizeOf, toRe2Source } from './regex-program';
import { nodesOf, type ParsedRegex, parseRegex, type RegexNode } from './regex-syntax';

/** One match that `Text.find` found. */
export interface TextMatch {
  /** The matched text. */
  text: string;
  /** The offset of the match in UTF-16 code units, as JavaScript counts. */
  index: number;
  /**
   * The text of each capture group, with group 1 at index 0. A group that took no part in the match is
   * `null`.
   */
  groups: (string | null)[];
  /** The same values for the named groups, by name. */
  named: Record<string, string | null>;
}

const FLAG_BITS: Record<string, number> = {
  i: RE2JS.CASE_INSENSITIVE,
  m: RE2JS.MULTILINE,
  s: RE2JS.DOTALL,
  g: 0,
  u: 0,
};
const OTHER_LINE_ENDS = /[\r\u2028\u2029]/g;

/** A caller's regular expression: JavaScript's syntax, checked and measured, but not yet compiled. */
export class Regex {
  readonly bits: number;
  readonly size: Size;
  private readonly parsed: ParsedRegex;

  constructor(
    readonly source: string,
    flags = '',
  ) {
    if (source.length > TEXT_LIMITS.regexLength) {
      throw new LimitExceededError(
        `the regular expression is past the limit of ${TEXT_LIMITS.regexLength} characters`,
      );
    }
    this.bits = readFlags(flags);
    this.parsed = this.explaining(() => parseRegex(source, (this.bits & RE2JS.DOTALL) !== 0));
    this.size = sizeOf(this.parsed.root);
    checkCompiledSize(this.compiledBytes);
  }

  /** As measured on re2js 2, which builds a second program for a short, anchored pattern. */
  get compiledBytes(): number {
    const { instructions, classText } = this.size;
    const isOnePass = this.source.startsWith('^') && instructions < 1000;
    return 2000 + instructions * (isOnePass ? 650 : 170) + classText * 4;
  }

  /** Compiles the expression early if it may have one of the few errors that only compiling reveals. */
  checked(): this {
    if (this.size.instructions > 1000 || this.parsed.hasInlineFlags) this.compile(false);
    return this;
  }

  /** Lists of literals. Every match contains at least one literal from each list. */
  neededText(): { foldsCase: boolean; literals: Literal[][] } {
    const foldsCase = (this.bits & RE2JS.CASE_INSENSITIVE) !== 0;
    const isMultiline = (this.bits & RE2JS.MULTILINE) !== 0;
    // Beyond ASCII, RE2 folds more letters together than lower case does.
    const usable = (char: string) => !foldsCase || char < '\x80';
    const literals = this.parsed.hasInlineFlags ? [] : literalsIn(this.parsed.root, usable, !isMultiline);
    return { foldsCase, literals };
  }

  tester(): (text: string) => boolean {
    const { program, searchable } = this.compile(false);
    return (text) => program.test(searchable(text));
  }

  *matchesIn(text: string): Generator<TextMatch> {
    const { names, root } = this.parsed;
    if (names.length * this.size.forks > TEXT_LIMITS.regexGroupWork) {
      throw new LimitExceededError(
        `the expression's groups times its choices are past the limit of ${TEXT_LIMITS.regexGroupWork}`,
      );
    }
    const { program, searchable } = this.compile(true);
    const matcher = program.matcher(searchable(text));
    // JavaScript skips an optional group rather than let it match nothing.
    const neverEmpty = new Set(Array.from(nodesOf(root), optionalGroupOf));
    const part = (group: number) => {
      const start = matcher.start(group);
      const end = matcher.end(group);
      return start < 0 || (start === end && neverEmpty.has(group)) ? null : text.slice(start, end);
    };
    while (matcher.find()) {
      const groups = names.map((_, i) => part(i + 1));
      const named: TextMatch['named'] = {};
      names.forEach((name, i) => {
        if (name) setOwn(named, name, groups[i]);
      });
      yield { text: part(0)!, index: matcher.start(), groups, named };
    }
  }

  private compile(captures: boolean) {
    const { bits, parsed } = this;
    const leaves = new Set<string>();
    for (const node of nodesOf(parsed.root)) if (node.kind === 'character') leaves.add(node.source);
    const program = this.explaining(() => RE2JS.compile(toRe2Source(parsed.root, captures), bits));
    // RE2's ^ and $ know only LF. Searching a copy with LF for every line end gives JavaScript's result on
    // Windows text, as long as nothing in the pattern tells the line ends apart.
    const foldsLineEnds = (bits & RE2JS.MULTILINE) !== 0 && [...leaves].every(treatsLineEndsAlike);
    return { program, searchable: foldsLineEnds ? withOneLineEnd : unchanged };
  }

  private explaining<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RE2JSException || error instanceof RegexSyntaxError)) throw error;
      const reason = error.message.replace('error parsing regexp: ', '').replace(/: `[^]*/, '');
      throw new InvalidInputError(`${quote(this.source)} is not a valid regular expression: ${reason}`);
    }
  }
}

export function checkCompiledSize(bytes: number): void {
  if (bytes <= TEXT_LIMITS.regexMegabytes * 1e6) return;
  throw new LimitExceededError(
    `compiled, the regular expressions would be past the limit of ${TEXT_LIMITS.regexMegabytes} MB`,
  );
}

export function readFlags(flags: string): number {
  let bits = 0;
  for (const flag of flags.toLowerCase()) {
    if (!Object.hasOwn(FLAG_BITS, flag)) {
      throw new InvalidInputError(`${quote(flag)} is not a flag: use ${Object.keys(FLAG_BITS).join(', ')}`);
    }
    bits |= FLAG_BITS[flag];
  }
  return bits;
}

const unchanged = (text: string) => text;
const withOneLineEnd = (text: string) => text.replace(OTHER_LINE_ENDS, '\n');

function optionalGroupOf(node: RegexNode): number | undefined {
  return node.kind === 'repeat' && node.min === 0 && node.operand.kind === 'group'
    ? node.operand.number
    : undefined;
}

function treatsLineEndsAlike(leaf: string): boolean {
  if (leaf[0] === '\\') return !/^\\x\{(?:a|d|2028|2029)\}$/.test(leaf);
  const atom = RE2JS.compile(leaf, RE2JS.DOTALL);
  return ['\r', '\u2028', '\u2029'].every((end) => atom.testExact(end) === atom.testExact('\n'));
}
