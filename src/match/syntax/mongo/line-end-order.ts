import { InvalidInputError } from '../../../errors';
import { Regex } from '../../../text/regex';

/** PCRE's `$` also matches before a final line end. */
export const END_OF_TEXT = String.raw`(?:\n?\z)`;

const COUNTED_REPEAT = /^\{\d.*\}\??$/;

interface Group {
  /** Where its steps start. */
  start: number;
  /** The `$` or `\Z` that stands right before it, and one that ends a branch of it. */
  before?: string;
  after?: string;
}

/**
 * Without lookahead, `$` has to take a final line end that it should only see, and `\R` may give back the LF
 * of a CRLF. That changes the result only if what follows can match at a line end. This follows an
 * expression's tokens to find out.
 */
export class LineEndOrder {
  /** What follows a `$` and can match at a line end. */
  readonly followers = new Set<'assertion' | 'character'>();
  /** The `$`, `\Z` or `\R` that nothing has followed yet. */
  private pending: string | undefined;
  private readonly groups: Group[] = [{ start: 0 }];
  /** The characters and assertions so far, and where those of the last operand start. */
  private readonly steps: { token: string; part: string }[] = [];
  private operandStart = 0;
  private readonly takesLineEnd = new Map<string, boolean>();

  /** `part` is the token as it was rewritten. */
  see(token: string, part: string, isOptional: boolean): void {
    if (token === '|') this.endBranch();
    else if (token === ')') this.closeGroup(isOptional);
    else if (token[0] === '(') this.openGroup(token);
    else if (COUNTED_REPEAT.test(token)) this.repeat();
    else if (!/^[*+?]/.test(token)) this.step(token, part, isOptional);
  }

  /**
   * A `\R` is tracked only within its branch. It causes a validation error, and tracking it further would
   * reject rule files that earlier releases load.
   */
  private get pendingEnd(): string | undefined {
    return this.pending === '\\R' ? undefined : this.pending;
  }

  private openGroup(token: string): void {
    // `(?i)` only sets a flag.
    if (!token.endsWith(')')) this.groups.push({ start: this.steps.length, before: this.pendingEnd });
  }

  private endBranch(): void {
    const group = this.groups.at(-1)!;
    group.after ??= this.pendingEnd;
    this.pending = group.before;
  }

  private closeGroup(isOptional: boolean): void {
    if (this.groups.length === 1) return;
    const { start, before, after } = this.groups.pop()!;
    this.pending ??= after;
    if (isOptional) this.pending ??= before;
    this.operandStart = start;
  }

  /** The operand follows its own end. */
  private repeat(): void {
    if (!this.pending) return;
    for (const { token, part } of this.steps.slice(this.operandStart)) this.check(token, part);
  }

  private step(token: string, part: string, isOptional: boolean): void {
    this.operandStart = this.steps.length;
    this.steps.push({ token, part });
    if (!isOptional) {
      this.check(token, part);
      this.pending = undefined;
    }
    if (part === END_OF_TEXT || token === '\\R') this.pending = token;
  }

  private check(token: string, part: string): void {
    if (!this.pending || part === END_OF_TEXT) return;
    const isAssertion = /^(?:\\[zbB]|\$)$/.test(token);
    if (!isAssertion && !this.matchesLineEnd(part)) return;
    if (this.pending === '\\R')
      throw new InvalidInputError(`\\R before ${token} is not supported in a regular expression`);
    this.followers.add(isAssertion ? 'assertion' : 'character');
  }

  private matchesLineEnd(part: string): boolean {
    if (!this.takesLineEnd.has(part))
      this.takesLineEnd.set(part, new Regex(`\\A(?:${part})\\z`).tester()('\n'));
    return this.takesLineEnd.get(part)!;
  }
}
