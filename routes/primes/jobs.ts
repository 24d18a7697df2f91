import { Primes } from '../../src/primes';
import { PROVEN_BELOW } from '../../src/primes/primality';
import { isQuickPiece, printPrimes } from '../../src/primes/print';
import { job } from '../support/job';

export const primeJobs = {
  primePiece: job(printPrimes, (request) => !isQuickPiece(request)),

  primeCount: job(
    ({ from, to }: { from: number; to: number }) => Primes.count(to, { from }),
    ({ to }) => to > 1e9,
  ),

  nthPrime: job(Primes.nth, (k) => k > 1e7),

  primeCheck: job(
    (n: bigint) => {
      const prime = Primes.isPrime(n);
      return { prime, proven: !prime || n < PROVEN_BELOW };
    },
    (n) => n > 2n ** 512n,
  ),

  primeFactors: job(
    (n: bigint) => Primes.factors(n).map(({ prime, exponent }) => ({ prime: String(prime), exponent })),
    (n) => n > 1e13,
  ),
};
