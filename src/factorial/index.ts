import { readInteger, readRange } from '../common/integer';
import { LimitExceededError } from '../errors';
import { BINOMIAL_LIMIT, isBinomialInReach } from './choice';
import { FACTORIAL_LIMITS } from './limits';
import { digitsOf, timesSmall, toDecimal } from './decimal';
import { binaryBinomial, binaryFactorial, decimalBinomial, decimalFactorial } from './prime-powers';

const DECIMAL_METHOD_FROM = 3000;

/** Exact factorials, for n up to 1,000,000, and binomial coefficients. All methods are synchronous. */
export class Factorial {
  /**
   * Returns n! as a bigint.
   * @throws {InvalidInputError} If `n` is negative or not an integer.
   * @throws {LimitExceededError} If `n` is greater than 1,000,000.
   * @example Factorial.of(20) // 2432902008176640000n
   */
  static of(this: void, n: number): bigint {
    return binaryFactorial(readInteger(n, 'n', FACTORIAL_LIMITS.n));
  }

  /**
   * Returns n! as a string of decimal digits. For large n this is several times as fast as
   * `of(n).toString()`.
   * @throws {InvalidInputError} If `n` is negative or not an integer.
   * @throws {LimitExceededError} If `n` is greater than 1,000,000.
   * @example Factorial.decimal(25) // '15511210043330985984000000'
   */
  static decimal(this: void, n: number): string {
    n = readInteger(n, 'n', FACTORIAL_LIMITS.n);
    return n < DECIMAL_METHOD_FROM ? binaryFactorial(n).toString() : decimalFactorial(n);
  }

  /**
   * Returns the number of ways to choose k of n things, which is 0 if k is greater than n.
   * @throws {InvalidInputError} If `n` or `k` is negative or not an integer.
   * @throws {LimitExceededError} If `n` or `k` is 2^53 or more, or if `n` is greater than 1,000,000 and both
   * k and n − k are greater than 100,000.
   * @example Factorial.binomial(52, 5) // 2598960n
   */
  static binomial(this: void, n: number, k: number): bigint {
    const choice = readChoice(n, k);
    return choice.k > choice.n ? 0n : binaryBinomial(choice.n, choice.k);
  }

  /**
   * Returns `binomial(n, k)` as a string of decimal digits, without the cost of converting a bigint.
   * @throws {InvalidInputError} If `n` or `k` is negative or not an integer.
   * @throws {LimitExceededError} If `n` or `k` is 2^53 or more, or if `n` is greater than 1,000,000 and both
   * k and n − k are greater than 100,000.
   * @example Factorial.decimalBinomial(52, 5) // '2598960'
   */
  static decimalBinomial(this: void, n: number, k: number): string {
    const choice = readChoice(n, k);
    return choice.k > choice.n ? '0' : decimalBinomial(choice.n, choice.k);
  }

  /**
   * Returns the factorials of `from` to `to`, both included, as strings of decimal digits. Each is computed
   * when the iteration reaches it, and the result can be iterated more than once.
   * @throws {InvalidInputError} If either end is negative or not an integer, or `from` is greater than `to`.
   * @throws {LimitExceededError} If either end is greater than 10,000.
   * @example [...Factorial.between(3, 5)] // ['6', '24', '120']
   */
  static between(this: void, from: number, to: number): Iterable<string> {
    const range = readRange(from, to, FACTORIAL_LIMITS.list);
    return { [Symbol.iterator]: () => runningProducts(...range) };
  }
}

function readChoice(n: number, k: number): { n: number; k: number } {
  n = readInteger(n, 'n', FACTORIAL_LIMITS.chosen);
  k = readInteger(k, 'k', FACTORIAL_LIMITS.chosen);
  if (!isBinomialInReach(n, k)) throw new LimitExceededError(BINOMIAL_LIMIT);
  return { n, k };
}

function* runningProducts(from: number, to: number): Generator<string> {
  let limbs = toDecimal(binaryFactorial(from));
  yield digitsOf(limbs);
  for (let n = from + 1; n <= to; n++) {
    limbs = timesSmall(limbs, n);
    yield digitsOf(limbs);
  }
}
