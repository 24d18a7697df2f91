import { LimitExceededError } from '../../errors';
import { PRIME_LIMITS } from '../limits';
import { tryCurve } from './elliptic-curve';
import { tryQuadraticSieve } from './quadratic-sieve';
import { tryRho, trySmallRho } from './rho';

/**
 * The work that may go into the parts of one number that are too long for the sieve. It is counted and not
 * timed, so a number always gets the same result. A unit is about a microsecond.
 */
const MAX_WORK = 7_500_000;

/** The curves get larger bounds as they go. These suit factors of 12, 15 and 20 digits. */
function boundOfCurve(index: number): number {
  if (index < 12) return 400;
  return index < 112 ? 2000 : 11_000;
}

/** What one unit of a curve's bound costs, as measured from 60 to 1,300 digits. */
const workPerStep = (digits: number) => 7 + digits / 25 + (digits / 63) ** 2;

/** Splits the composite parts of one number. */
export class DivisorSearch {
  private work = 0;
  /** The long parts share one run of curves, since a curve that missed a number misses its factors too. */
  private curvesTried = 0;

  /** A divisor other than 1 and n. n is composite, odd and no perfect power. */
  divisorOf(n: bigint): bigint {
    const digits = String(n).length;
    const tries = digits > PRIME_LIMITS.sievedDigits ? this.boundedTries(n, digits) : endlessTries(n, digits);
    for (const divisor of tries) if (divisor !== 1n && divisor !== n) return divisor;
    throw new LimitExceededError(
      `a composite of ${digits} digits is left, in which the search found no factor. ` +
        `One of up to ${PRIME_LIMITS.sievedDigits} digits is always split`,
    );
  }

  private *boundedTries(n: bigint, digits: number): Generator<bigint> {
    // The test that showed n to be composite took about as long as a curve with this bound.
    this.work += (digits / 4) * workPerStep(digits);
    if (this.curvesTried === 0) yield tryRho(n, 1n, 4096);
    for (;;) {
      const bound = boundOfCurve(this.curvesTried);
      this.work += bound * workPerStep(digits);
      if (this.work > MAX_WORK) return;
      const divisor = tryCurve(n, this.curvesTried, bound);
      this.curvesTried++;
      yield divisor;
    }
  }
}

/** Divisors, most of them 1 or n. Each method gets a small part of the time that the next would take. */
function* endlessTries(n: bigint, digits: number): Generator<bigint> {
  if (n <= Number.MAX_SAFE_INTEGER)
    for (let increment = 1; ; increment++) yield trySmallRho(Number(n), increment);
  yield tryRho(n, 1n, digits < 30 ? 512 : 4096);
  const curves = Math.floor(2 ** ((digits - 38) / 4.5));
  for (let index = 0; index < curves; index++) yield tryCurve(n, index, boundOfCurve(index));
  // Each miss makes the next factor base larger.
  for (let scale = 1; ; scale *= 1.5) yield tryQuadraticSieve(n, scale);
}
