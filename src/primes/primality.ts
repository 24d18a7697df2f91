import { exactRoot, jacobi } from './arithmetic';
import { isSmallPrime } from './small-primality';

/** No composite below this passes Baillie–PSW. None is known above it either. */
export const PROVEN_BELOW = 2n ** 64n;

const TRIAL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n, 43n, 47n];

/** Baillie–PSW: a strong test to base 2, then a strong Lucas test. */
export function isPrime(n: bigint): boolean {
  if (n <= Number.MAX_SAFE_INTEGER) return isSmallPrime(Number(n));
  for (const prime of TRIAL_PRIMES) if (n % prime === 0n) return false;
  return passesBaseTwo(n) && passesLucas(n);
}

/** Writes `even` as odd × 2^twos, the odd part in binary digits. */
function splitTwos(even: bigint): { oddBits: string; twos: number } {
  const bits = even.toString(2);
  const oddBits = bits.slice(0, bits.lastIndexOf('1') + 1);
  return { oddBits, twos: bits.length - oddBits.length };
}

function passesBaseTwo(n: bigint): boolean {
  const { oddBits, twos } = splitTwos(n - 1n);
  let power = 1n;
  for (const bit of oddBits) power = (bit === '1' ? power * power * 2n : power * power) % n;
  if (power === 1n) return true;
  for (let i = 0; i < twos; i++) {
    if (power === n - 1n) return true;
    power = (power * power) % n;
  }
  return false;
}

function passesLucas(n: bigint): boolean {
  // Selfridge's parameters: the first D of 5, −7, 9, … that is no square modulo n. A square has none.
  let d = 5n;
  for (let symbol = jacobi(d, n); symbol !== -1; symbol = jacobi(d, n)) {
    if (symbol === 0 || (d === 13n && exactRoot(n))) return false;
    d = d > 0n ? -d - 2n : -d + 2n;
  }
  const q = (1n - d) / 4n;
  const { oddBits, twos } = splitTwos(n + 1n);

  // V(k), V(k + 1) and Q^k. Remainders may be negative: only whether they are zero matters.
  let v = 2n;
  let following = 1n;
  let qPower = 1n;
  for (const bit of oddBits) {
    const between = (v * following - qPower) % n;
    if (bit === '1') {
      following = (following * following - 2n * q * qPower) % n;
      v = between;
      qPower = (qPower * qPower * q) % n;
    } else {
      v = (v * v - 2n * qPower) % n;
      following = between;
      qPower = (qPower * qPower) % n;
    }
  }
  // D·U(k) = 2·V(k + 1) − V(k)
  if ((2n * following - v) % n === 0n) return true;
  for (let i = 0; i < twos; i++) {
    if (v === 0n) return true;
    v = (v * v - 2n * qPower) % n;
    qPower = (qPower * qPower) % n;
  }
  return false;
}
