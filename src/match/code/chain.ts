import { InvalidInputError } from '../../errors';
import { previewOf } from '../values/preview';
import { InlineMatcher } from './inline-matcher';
import { resultOf } from './result';

/* What `match(value)` gives at run time. Its types are in types/chain.ts. */

export class OpenChain {
  private readonly matcher: InlineMatcher;

  constructor(value: unknown) {
    this.matcher = new InlineMatcher(value);
  }

  with(pattern: unknown, handler: unknown): OpenChain | MatchedChain {
    // A second pattern, as ts-pattern allows, would otherwise become the result.
    if (typeof handler !== 'function' || arguments.length > 2)
      throw new InvalidInputError('with takes one pattern and a function. For several patterns, use $or');
    return this.matcher.tries(pattern) ? new MatchedChain(resultOf(this.matcher, handler)) : this;
  }

  returnType(): this {
    return this;
  }

  otherwise(handler: (value: unknown) => unknown): unknown {
    return handler(this.matcher.value);
  }

  exhaustive(): never {
    throw new InvalidInputError(`no case matches ${previewOf(this.matcher.value)}`);
  }
}

class MatchedChain {
  constructor(private readonly result: unknown) {}

  with(): this {
    return this;
  }

  returnType(): this {
    return this;
  }

  otherwise(): unknown {
    return this.result;
  }

  exhaustive(): unknown {
    return this.result;
  }
}
