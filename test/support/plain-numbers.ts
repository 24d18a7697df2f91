/** Slow and obvious versions to check the tuned code against. */

export function plainFactorial(n) {
  let product = 1n;
  for (let factor = 2n; factor <= n; factor++) product *= factor;
  return product;
}

export function plainPrimes(to) {
  const composite = new Uint8Array(to + 1);
  const primes = [];
  for (let n = 2; n <= to; n++) {
    if (composite[n]) continue;
    primes.push(n);
    for (let multiple = n * n; multiple <= to; multiple += n) composite[multiple] = 1;
  }
  return primes;
}

/** Lucy–Hedgehog, which shares nothing with the method under test. */
export function plainPrimeCount(x) {
  const root = Math.floor(Math.sqrt(x));
  const small = Float64Array.from({ length: root + 1 }, (_, n) => n - 1);
  const large = Float64Array.from({ length: root + 1 }, (_, i) => Math.floor(x / i) - 1);
  for (const [before, p] of plainPrimes(root).entries()) {
    for (let i = 1; i <= root && x / i >= p * p; i++) {
      large[i] -= (i * p <= root ? large[i * p] : small[Math.floor(x / (i * p))]) - before;
    }
    for (let n = root; n >= p * p; n--) small[n] -= small[Math.floor(n / p)] - before;
  }
  return large[1];
}
