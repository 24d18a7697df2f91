import { childPointer } from '../../common/records';
import type { Indexable } from '../lookup/keys';
import { describe } from '../values/kinds';

/** What every syntax is translated to. The engine runs it, indexes it, and compares it with others. */
export interface Rule extends Indexable {
  test(value: unknown, context: MatchContext): boolean;
}

/** What rules note down as they run: captures and, when asked for, where and why the last one failed. */
export class MatchContext {
  /** In the order made, so a failed branch is undone by cutting the list short. */
  readonly captures: [name: string, value: unknown][] = [];
  /** How many values `$every` has gathered into lists. */
  gathered = 0;
  /** The whole value, for `$compare`. */
  root: unknown;
  pointer = '';
  message = '';

  constructor(public isExplaining = false) {}

  /** `expected` is a function so that the message is built only when an explanation was asked for. */
  fail(wanted: { expected(): string }, found: unknown): false {
    if (this.isExplaining) {
      this.pointer = '';
      this.message = `expected ${wanted.expected()}, found ${describe(found)}`;
    }
    return false;
  }

  /** Passes on a failure from inside `key`. */
  failedAt(key: PropertyKey): false {
    if (this.isExplaining) this.pointer = childPointer('', key) + this.pointer;
    return false;
  }

  /** Runs a rule whose failure needs no explanation and must leave no captures. */
  tries(rule: Rule, value: unknown): boolean {
    const { isExplaining, captures } = this;
    const mark = captures.length;
    this.isExplaining = false;
    const holds = rule.test(value, this);
    this.isExplaining = isExplaining;
    if (!holds && captures.length > mark) captures.length = mark;
    return holds;
  }
}
