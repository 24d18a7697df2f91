import { invalidAt, InvalidInputError, LimitExceededError } from '../../errors';
import { LIMITS } from '../../limits';
import { childPointer } from '../../records';
import { checkCompiledSize, Regex } from '../../text/regex';
import { Expression } from '../rules/text-leaves';
import { describe } from '../values/kinds';

/** Counts what one list of cases will take, which is far more compiled than written. */
export class Budget {
  /** How many `$exists` there have been. */
  presenceTests = 0;
  private parts = 0;
  private regexBytes = 0;

  countPart(): void {
    if (++this.parts <= LIMITS.caseParts) return;
    throw new LimitExceededError(`the patterns and results are past the limit of ${LIMITS.caseParts} parts`);
  }

  expression(source: string, flags: string): Expression {
    const regex = new Regex(source, flags);
    checkCompiledSize((this.regexBytes += regex.compiledBytes));
    return new Expression(regex.checked());
  }
}

/** What has been learned about a case so far. */
export interface Findings {
  budget: Budget;
  captureNames: string[];
  /** Warnings about places in the pattern. `capture` is set if that holds only when the result ignores it. */
  doubts: { site: Site; message: string; code: string; capture?: string }[];
}

/** A place in a pattern under translation. */
export class Site {
  private constructor(
    readonly findings: Findings,
    private readonly parent: Site | undefined,
    private readonly key: PropertyKey,
    private readonly depth: number,
  ) {}

  static root(pointer: string, budget: Budget): Site {
    return new Site({ budget, captureNames: [], doubts: [] }, undefined, pointer, 0);
  }

  get pointer(): string {
    return this.parent ? childPointer(this.parent.pointer, this.key) : String(this.key);
  }

  at(key: PropertyKey): Site {
    if (this.depth >= LIMITS.nesting) {
      const message = `the pattern is cyclic or past the limit of ${LIMITS.nesting} levels`;
      throw new LimitExceededError(message, [{ message, pointer: this.pointer }]);
    }
    return new Site(this.findings, this, key, this.depth + 1);
  }

  /** The same place, for a pattern whose captures are not simply the case's. */
  capturingInto(captureNames: string[]): Site {
    return new Site({ ...this.findings, captureNames }, this.parent, this.key, this.depth);
  }

  /** Warns that this place looks like another syntax. */
  doubt(message: string, capture?: string): void {
    this.findings.doubts.push({ site: this, message, code: 'foreign_syntax', capture });
  }

  warn(code: 'not_portable' | 'field_repeated', message: string): void {
    this.findings.doubts.push({ site: this, message, code });
  }

  refuse(message: string): never {
    throw invalidAt(this.pointer, message);
  }

  list(operand: unknown): unknown[] {
    return Array.isArray(operand)
      ? Array.from(operand)
      : this.refuse(`expected an array, found ${describe(operand)}`);
  }

  string(operand: unknown): string {
    return typeof operand === 'string'
      ? operand
      : this.refuse(`expected a string, found ${describe(operand)}`);
  }

  /** Gives this place to an error that has none. */
  locate<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof InvalidInputError && error.errors.length === 0) this.refuse(error.message);
      throw error;
    }
  }
}
