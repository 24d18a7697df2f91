import { gcd } from '../arithmetic';
import { centred, times } from '../modular';

/* Pollard's rho with Brent's cycle search. Both versions give a divisor, which is 1 or n on a miss. */

export function tryRho(n: bigint, increment: bigint, steps: number): bigint {
  let anchor = 2n;
  let walker = 2n;
  let product = 1n;
  for (let step = 1; step <= steps; step++) {
    walker = (walker * walker + increment) % n;
    const next = (product * (walker - anchor)) % n;
    if (next === 0n) return product === 1n ? n : gcd(product, n);
    product = next;
    if ((step & (step - 1)) === 0) {
      if (gcd(product, n) !== 1n) break;
      anchor = walker;
    }
  }
  return gcd(product, n);
}

const STEPS_PER_GCD = 256;

/** For n below 2^53. It goes on until the walk closes modulo some factor. */
export function trySmallRho(n: number, increment: number): bigint {
  let anchor = 2;
  let walker = 2;
  let product = 1;
  for (let step = 1; ; step++) {
    walker = centred(times(walker, walker, n) + increment, n);
    const next = times(product, centred(walker - anchor, n), n);
    if (next === 0 || step % STEPS_PER_GCD === 0) {
      const divisor = gcd(BigInt(product), BigInt(n));
      if (next === 0 || divisor !== 1n) return divisor;
    }
    product = next;
    if ((step & (step - 1)) === 0) anchor = walker;
  }
}
