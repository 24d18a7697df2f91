import { spend } from '../effort';
import { childPointer } from '../records';
import { describe } from './values';

/** A compiled pattern. */
export type Test = (value: unknown, attempt: Attempt) => boolean;

/** What tests note down as they run: captures and, when asked for, where and why the last one failed. */
export class Attempt {
  /** In the order made, so a failed branch is undone by cutting the list short. */
  readonly captures: [name: string, value: unknown][] = [];
  pointer = '';
  message = '';

  constructor(private readonly explaining: boolean) {}

  /** `expected` is a function so that nothing is put into words unless it is asked for. */
  fail(expected: () => string, found: unknown): false {
    spend(1);
    if (this.explaining) {
      this.pointer = '';
      this.message = `expected ${expected()}, found ${describe(found)}`;
    }
    return false;
  }

  /** Passes on a failure from inside `key`. */
  failedAt(key: string | number): false {
    if (this.explaining) this.pointer = childPointer('', key) + this.pointer;
    return false;
  }

  /** Runs a test that may fail without leaving captures behind. */
  tries(test: Test, value: unknown): boolean {
    const mark = this.captures.length;
    if (test(value, this)) return true;
    if (this.captures.length > mark) this.captures.length = mark;
    return false;
  }
}
