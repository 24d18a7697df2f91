import { centred as centredImport, remainder, times as timesImport } from './modular';

// Local copies: a CommonJS import is a property look-up on every use.
const centred = centredImport;
const times = timesImport;

const TABLE_SIZE = 2 ** 20;
const TRIAL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];

/** One bit for each odd number, set if it is composite. */
let composites: Int32Array | undefined;

/** Baillie–PSW below 2^53, with no BigInt. It is the same test as in primality.ts. */
export function isSmallPrime(n: number): boolean {
  if (n < TABLE_SIZE) {
    if ((n & 1) === 0) return n === 2;
    composites ??= sieveTable();
    return (composites[n >> 6] & (1 << (n >> 1))) === 0;
  }
  for (let i = 0; i < TRIAL_PRIMES.length; i++) if (remainder(n, TRIAL_PRIMES[i]) === 0) return false;
  return passesBaseTwo(n) && passesLucas(n);
}

function sieveTable(): Int32Array {
  const table = new Int32Array(TABLE_SIZE / 64);
  table[0] = 1;
  for (let p = 3; p * p < TABLE_SIZE; p += 2) {
    if (table[p >> 6] & (1 << (p >> 1))) continue;
    for (let m = p * p; m < TABLE_SIZE; m += 2 * p) table[m >> 6] |= 1 << (m >> 1);
  }
  return table;
}

/** The power of two of the highest bit. */
function topBit(n: number): number {
  return n < 2 ** 31 ? 1 << (31 - Math.clz32(n)) : (1 << (31 - Math.clz32(n / 2 ** 31))) * 2 ** 31;
}

function passesBaseTwo(n: number): boolean {
  let power = 1;
  let rest = n - 1;
  let bit = topBit(n - 1);
  for (; rest > 0; bit /= 2) {
    power = times(power, power, n);
    if (rest < bit) continue;
    rest -= bit;
    power = centred(2 * power, n);
  }
  if (power === 1) return true;
  // The bits that are left are the zeros at the end of n − 1.
  for (; bit >= 1; bit /= 2) {
    if (power === -1) return true;
    power = times(power, power, n);
  }
  return false;
}

function passesLucas(n: number): boolean {
  if (Math.round(Math.sqrt(n)) ** 2 === n) return false;
  let d = 5;
  // Each D is 1 modulo 4, so (D / n) is (n / |D|).
  for (;;) {
    const symbol = smallJacobi(remainder(n, Math.abs(d)), Math.abs(d));
    if (symbol === 0) return false;
    if (symbol === -1) break;
    d = d > 0 ? -d - 2 : -d + 2;
  }
  const q = (1 - d) / 4;

  let v = 2;
  let following = 1;
  let qPower = 1;
  let rest = n + 1;
  let bit = topBit(n + 1);
  for (; rest > 0; bit /= 2) {
    const isSet = rest >= bit;
    const between = centred(times(v, following, n) - qPower, n);
    const higher = isSet ? times(qPower, q, n) : qPower;
    const base = isSet ? following : v;
    const doubled = centred(times(base, base, n) - centred(2 * higher, n), n);
    qPower = times(qPower, higher, n);
    v = isSet ? between : doubled;
    following = isSet ? doubled : between;
    if (isSet) rest -= bit;
  }
  if (isZero(centred(2 * following, n) - v, n)) return true;
  for (; bit >= 1; bit /= 2) {
    if (v === 0) return true;
    v = centred(times(v, v, n) - centred(2 * qPower, n), n);
    qPower = times(qPower, qPower, n);
  }
  return false;
}

/** Near n / 2, rounding may centre a residue on either side. */
function isZero(difference: number, n: number): boolean {
  return centred(difference, n) === 0;
}

/** The Jacobi symbol (a / m), for 0 ≤ a and odd m below 2^31. */
export function smallJacobi(a: number, m: number): number {
  let sign = 1;
  while (a !== 0) {
    while ((a & 1) === 0) {
      a >>= 1;
      if ((m & 7) === 3 || (m & 7) === 5) sign = -sign;
    }
    if (a & m & 2) sign = -sign;
    const rest = m % a;
    m = a;
    a = rest;
  }
  return m === 1 ? sign : 0;
}
