import { invalidAt, LimitExceededError } from '../errors';
import { LIMITS } from '../limits';
import { childPointer } from '../records';
import type { Budget } from './budget';

/** For the case to match, the value at `path` must be one of `literals`. */
export interface Requirement {
  path: (string | number)[];
  literals: unknown[];
}

/** A place in a pattern under compilation, and what has been learned about its case so far. */
export class Site {
  private constructor(
    private readonly parent: Site | undefined,
    private readonly key: string | number,
    private readonly depth: number,
    /** The place in the value. Undefined inside `$or` and the like, where nothing is certain to be needed. */
    private readonly path: Requirement['path'] | undefined,
    readonly captureNames: string[],
    readonly requirements: Requirement[],
    readonly budget: Budget,
  ) {}

  static root(pointer: string, budget: Budget): Site {
    return new Site(undefined, pointer, 0, [], [], [], budget);
  }

  get pointer(): string {
    return this.parent ? childPointer(this.parent.pointer, this.key) : String(this.key);
  }

  /** One step into the pattern that stays on the same value. */
  operand(key: string | number): Site {
    return this.child(key, this.path);
  }

  /** One step into both the pattern and the value. */
  member(key: string | number): Site {
    return this.child(key, this.path && [...this.path, key]);
  }

  /** The same place, for a pattern that need not hold, or holds of something else than this value. */
  branch(captureNames = this.captureNames): Site {
    return new Site(
      this.parent,
      this.key,
      this.depth,
      undefined,
      captureNames,
      this.requirements,
      this.budget,
    );
  }

  require(literals: unknown[]): void {
    if (this.path) this.requirements.push({ path: this.path, literals });
  }

  refuse(message: string): never {
    throw invalidAt(this.pointer, message);
  }

  private child(key: string | number, path: Site['path']): Site {
    if (this.depth >= LIMITS.nesting) {
      const message = `the pattern is cyclic or past the limit of ${LIMITS.nesting} levels`;
      throw new LimitExceededError(message, [{ message, pointer: this.pointer }]);
    }
    return new Site(this, key, this.depth + 1, path, this.captureNames, this.requirements, this.budget);
  }
}
