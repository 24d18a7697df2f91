import { invalidAt, InvalidInputError, LimitExceededError } from '../../errors';
import { LIMITS } from '../../limits';
import { MATCH_LIMITS } from '../limits';
import { childPointer } from '../../common/records';
import { checkCompiledSize, Regex } from '../../text/regex';
import { Expression } from '../rules/text-leaves';
import { describe } from '../values/kinds';

/** Enforces the limits on the size of one list of cases. Compiled cases take far more memory than their JSON. */
export class SizeLimiter {
  /** How many `$exists` operators have been seen so far. */
  presenceTests = 0;
  /** How many of the caller's own functions have been seen so far. */
  predicates = 0;
  /** The regular expressions so far. */
  readonly expressions: Expression[] = [];
  private parts = 0;
  private regexBytes = 0;

  countPart(): void {
    this.parts++;
    if (this.parts <= MATCH_LIMITS.caseParts) return;
    throw new LimitExceededError(
      `the patterns and results are past the limit of ${MATCH_LIMITS.caseParts} parts`,
    );
  }

  expression(source: string, flags: string): Expression {
    const regex = new Regex(source, flags);
    this.regexBytes += regex.compiledBytes;
    checkCompiledSize(this.regexBytes);
    const expression = new Expression(regex.checked());
    this.expressions.push(expression);
    return expression;
  }
}

/** What has been learned about a case so far. */
export interface Findings {
  limiter: SizeLimiter;
  captureNames: string[];
  /** Warnings about the pattern. One that has `capture` is dropped if the case's result uses that capture. */
  warnings: { location: PatternLocation; message: string; code: string; capture?: string }[];
}

/** A location in the pattern that is being translated, for errors and warnings to point to. */
export class PatternLocation {
  private constructor(
    readonly findings: Findings,
    private readonly parent: PatternLocation | undefined,
    private readonly key: PropertyKey,
    private readonly depth: number,
  ) {}

  static root(pointer: string, limiter: SizeLimiter): PatternLocation {
    return new PatternLocation({ limiter, captureNames: [], warnings: [] }, undefined, pointer, 0);
  }

  get pointer(): string {
    return this.parent ? childPointer(this.parent.pointer, this.key) : String(this.key);
  }

  at(key: PropertyKey): PatternLocation {
    if (this.depth >= LIMITS.nesting) {
      const message = `the pattern is cyclic or past the limit of ${LIMITS.nesting} levels`;
      throw new LimitExceededError(message, [{ message, pointer: this.pointer }]);
    }
    return new PatternLocation(this.findings, this, key, this.depth + 1);
  }

  /** A dotted name counts against the nesting as the objects that it stands for would. */
  checkRoomFor(keys: string[]): void {
    if (keys.length > 0) this.at(keys[0]).checkRoomFor(keys.slice(1));
  }

  /** The same location, but with captures gathered in a list of their own. */
  capturingInto(captureNames: string[]): PatternLocation {
    return new PatternLocation({ ...this.findings, captureNames }, this.parent, this.key, this.depth);
  }

  /** Warns that the pattern here looks like another syntax. */
  warnOfOtherSyntax(message: string, capture?: string): void {
    this.findings.warnings.push({ location: this, message, code: 'foreign_syntax', capture });
  }

  warn(code: 'not_portable' | 'field_repeated', message: string): void {
    this.findings.warnings.push({ location: this, message, code });
  }

  reject(message: string): never {
    throw invalidAt(this.pointer, message);
  }

  list(operand: unknown): unknown[] {
    return Array.isArray(operand)
      ? Array.from(operand)
      : this.reject(`expected an array, found ${describe(operand)}`);
  }

  string(operand: unknown): string {
    return typeof operand === 'string'
      ? operand
      : this.reject(`expected a string, found ${describe(operand)}`);
  }

  /** Adds this location to an error that has none. */
  locate<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof InvalidInputError && error.errors.length === 0) this.reject(error.message);
      throw error;
    }
  }
}
