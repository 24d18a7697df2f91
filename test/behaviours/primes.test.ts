import fc from 'fast-check';
import assert from 'node:assert/strict';
import { checkPrimeSync } from 'node:crypto';
import { Primes } from '../../src';
import { times } from '../../src/primes/modular';
import { printPrimes } from '../../src/primes/print';
import { plainPrimeCount, plainPrimes } from '../support/plain-numbers';
import { forAll } from '../support/property';

const TOP = 8_500_000;
const KNOWN = plainPrimes(TOP);

function byOpenSsl(from, to) {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i).filter((n) => checkPrimeSync(BigInt(n)));
}

function primeFrom(n) {
  while (!checkPrimeSync(n)) n++;
  return n;
}

describe('Primes.between', () => {
  it('agrees with a plain sieve across segments', () => {
    assert.deepEqual([...Primes.between(0, TOP)], KNOWN);
  });

  it('includes both ends of every small range', () => {
    const small = KNOWN.slice(0, 40);
    for (let from = 0; from <= 130; from++) {
      for (let to = from; to <= 130; to++) {
        assert.deepEqual(
          [...Primes.between(from, to)],
          small.filter((p) => p >= from && p <= to),
        );
      }
    }
  });

  for (const middle of [2048 ** 2, 2053 ** 2, 2 ** 31, 2 ** 32, 65_537 ** 2, 10_007 ** 3, 2 ** 53 - 1001]) {
    it(`agrees with OpenSSL around ${middle}`, () => {
      assert.deepEqual(
        [...Primes.between(middle - 1000, middle + 1000)],
        byOpenSsl(middle - 1000, middle + 1000),
      );
    });
  }

  it('sieves a wide window below 2^53 @slow', () => {
    const to = Number.MAX_SAFE_INTEGER;
    const primes = [...Primes.between(to - 2e6, to)];
    assert.deepEqual(
      primes.filter((p) => p >= to - 20_000),
      byOpenSsl(to - 20_000, to),
    );
  });

  it('can be read twice', () => {
    const primes = Primes.between(0, 10);
    assert.deepEqual([...primes], [2, 3, 5, 7]);
    assert.deepEqual([...primes], [2, 3, 5, 7]);
  });
});

describe('printing primes', () => {
  it('writes the right digits across every power of ten', () => {
    for (const middle of [...Array.from({ length: 15 }, (_, i) => 10 ** (i + 1)), 2e8, 2 ** 53 - 301]) {
      const from = Math.max(0, middle - 300);
      const to = middle + 300;
      const { bytes } = printPrimes({ from, to, limit: Infinity, separator: ',' });
      assert.equal(Buffer.from(bytes).toString(), `${byOpenSsl(from, to)},`);
    }
  });
});

describe('Primes.count and Primes.nth', () => {
  it('property: count at a prime and just below it, and find it by its number', () => {
    forAll(fc.integer({ min: 1, max: KNOWN.length }), (k) => {
      assert.deepEqual(Primes.count(KNOWN[k - 1]), k);
      assert.deepEqual(Primes.count(KNOWN[k - 1] - 1), k - 1);
      assert.equal(Primes.nth(k), KNOWN[k - 1]);
    });
  });

  it('agree with Lucy–Hedgehog at powers of primes and changes of method @slow', () => {
    for (const x of [
      99_999,
      100_000,
      317 ** 2,
      47 ** 3,
      19 ** 4,
      211 ** 4,
      1009 ** 3,
      31_607 ** 2,
      2 ** 31,
      2 ** 32,
    ]) {
      for (const near of [x - 1, x]) assert.equal(Primes.count(near), plainPrimeCount(near), `π(${near})`);
    }
  });

  it('property: count a range, whether it is sieved or subtracted @slow', () => {
    forAll(
      fc.tuple(fc.integer({ min: 10, max: 2e9 }), fc.nat(24)),
      ([from, bits]) => {
        const to = from + 2 ** bits;
        assert.equal(Primes.count(to, { from }), plainPrimeCount(to) - plainPrimeCount(from - 1));
      },
      20,
    );
  });

  it('count a range above 10^14, if it is narrow enough @slow', () => {
    const to = Number.MAX_SAFE_INTEGER;
    assert.equal(Primes.count(to, { from: to - 20_000 }), byOpenSsl(to - 20_000, to).length);
    assert.equal(Primes.count(2e14, { from: 2e14 - 4e7 }), [...Primes.between(2e14 - 4e7, 2e14)].length);
    assert.throws(() => Primes.count(2e14, { from: 2e14 - 1e10 - 1 }), { code: 'limit_exceeded' });
  });

  it('handle the smallest inputs', () => {
    assert.deepEqual(
      [0, 1, 2, 100].map((to) => Primes.count(to)),
      [0, 0, 1, 25],
    );
    assert.deepEqual([1, 1000, 1001].map(Primes.nth), [2, KNOWN[999], KNOWN[1000]]);
  });
});

describe('Primes.isPrime', () => {
  it('agrees with the sieve, which covers the small Lucas and base-2 pseudoprimes', () => {
    const found = Array.from({ length: 100_000 }, (_, n) => n).filter((n) => Primes.isPrime(n));
    assert.deepEqual(
      found,
      KNOWN.filter((p) => p < 100_000),
    );
  });

  it('is not fooled by Carmichael numbers, strong pseudoprimes and Wieferich squares', () => {
    const composites = [
      252_601,
      3_215_031_751,
      1093 ** 2,
      3511 ** 2,
      341_550_071_728_321,
      3_825_123_056_546_413_051n,
      318_665_857_834_031_151_167_461n,
      2n ** 67n - 1n,
    ];
    assert.deepEqual(composites.filter(Primes.isPrime), []);
  });

  it('property: agrees with OpenSSL', () => {
    forAll(
      fc.bigInt(0n, 2n ** 128n),
      (n) => {
        assert.equal(Primes.isPrime(n), checkPrimeSync(n));
        assert.equal(Primes.isPrime(primeFrom(n)), true);
      },
      100,
    );
  });
});

describe('arithmetic below 2^53', () => {
  const anySize = fc
    .integer({ min: 20, max: 53 })
    .chain((bits) => fc.bigInt(2n ** BigInt(bits - 1), 2n ** BigInt(bits) - 999n));

  it('property: multiplies as BigInt does', () => {
    const odd = fc.oneof(anySize, fc.constant(2n ** 53n - 1n)).map((n) => n | 1n);
    const operands = odd.chain((n) =>
      fc.tuple(fc.constant(n), fc.bigInt(-n / 2n, n / 2n), fc.bigInt(-n / 2n, n / 2n)),
    );
    forAll(
      operands,
      ([n, a, b]) => assert.equal((BigInt(times(Number(a), Number(b), Number(n))) - a * b) % n, 0n),
      5000,
    );
  });

  it('property: tests primes as OpenSSL does', () =>
    forAll(anySize, (n) => {
      assert.equal(Primes.isPrime(Number(n)), checkPrimeSync(n));
      assert.equal(Primes.isPrime(Number(primeFrom(n))), true);
    }));

  it('agrees with the sieve past its table, where the strong pseudoprimes to base 2 are many @slow', () => {
    const from = 2 ** 20 - 100;
    const to = 3e6;
    const found = Array.from({ length: to - from }, (_, i) => from + i).filter((n) => Primes.isPrime(n));
    assert.deepEqual(
      found,
      KNOWN.filter((p) => p >= from && p < to),
    );
  });
});

describe('Primes.next and Primes.previous', () => {
  it('handle the smallest inputs', () => {
    assert.deepEqual([0, 2, 3].map(Primes.next), [2n, 3n, 5n]);
    assert.deepEqual([0, 2, 3].map(Primes.previous), [null, null, 2n]);
  });

  it('property: skip no prime', () => {
    forAll(
      fc.oneof(fc.bigInt(3n, 2n ** 200n), fc.bigInt(2n ** 53n - 200n, 2n ** 53n + 200n)),
      (n) => {
        assert.equal(Primes.next(n), primeFrom(n + 1n));
        const previous = Primes.previous(n);
        assert.ok(previous < n && checkPrimeSync(previous) && primeFrom(previous + 1n) >= n);
      },
      60,
    );
  });

  it('cross a gap that is wider than one window', () => {
    const before = 1_693_182_318_746_371n;
    assert.equal(Primes.next(before), before + 1132n);
    assert.equal(Primes.previous(80_873_624_627_234_849n + 1220n), 80_873_624_627_234_849n);
  });

  it('find a prime at the last place of a window, and on either side of it', () => {
    // Consecutive primes above 2^53, by PARI's nextprime. At this size a window holds 240 candidates.
    const lower = 80_873_624_627_234_849n;
    const upper = 80_873_624_627_236_069n;
    for (const distance of [239n, 240n, 241n, 479n, 480n, 481n]) {
      assert.equal(Primes.next(upper - distance), upper, `next, from ${distance} below`);
      assert.equal(Primes.previous(lower + distance), lower, `previous, from ${distance} above`);
    }
  });
});

describe('Primes.factors', () => {
  const expand = (n) => Primes.factors(n).flatMap(({ prime, exponent }) => Array(exponent).fill(prime));

  it('gives 1 no factors and rejects 0', () => {
    assert.deepEqual(Primes.factors(1), []);
    assert.throws(() => Primes.factors(0), /at least 1/);
  });

  it('splits squares, cubes and close pairs', () => {
    const p = 999_999_999_961n;
    const q = 999_999_999_989n;
    for (const primes of [[p, q], [q, q], Array(3).fill(99_999_989n), Array(7).fill(1009n), [1009n, 1013n]]) {
      assert.deepEqual(expand(primes.reduce((a, b) => a * b)), primes);
    }
  });

  it('splits large powers, a square times a prime, and factors of like size', () => {
    const [p, q, r] = [10n ** 15n, 2n * 10n ** 15n, 10n ** 24n].map(primeFrom);
    const tens = [1n, 2n, 3n, 4n].map((i) => primeFrom(i * 10n ** 9n));
    const [s, t] = tens;
    for (const primes of [
      Array(80).fill(2n),
      [r, r],
      [p, p, p],
      [s, s, t, t],
      [p, p, q],
      [s, p, q],
      tens,
      Array(5).fill(s),
    ])
      assert.deepEqual(expand(primes.reduce((a, b) => a * b)), primes);
    assert.throws(() => Primes.factors(10n ** 1300n), { code: 'limit_exceeded' });
  });

  it('splits long numbers whose parts are small, repeated or prime', () => {
    const [medium, large, huge] = [10n ** 6n, 10n ** 10n, 10n ** 70n].map(primeFrom);
    const run = [primeFrom(200_000n)];
    while (run.length < 30) run.push(primeFrom(run.at(-1) + 1000n));
    for (const primes of [Array(4000).fill(2n), [3n, huge, huge, huge], [medium, medium, large, huge], run])
      assert.deepEqual(expand(primes.reduce((a, b) => a * b)), primes);
  });

  it('property: splits two primes of any size that the sieve takes', () => {
    const pair = fc.integer({ min: 8, max: 18 }).chain((digits) =>
      fc.array(fc.noBias(fc.bigInt(10n ** BigInt(digits), 3n * 10n ** BigInt(digits))).map(primeFrom), {
        minLength: 2,
        maxLength: 2,
      }),
    );
    forAll(pair, ([p, q]) => assert.deepEqual(expand(p * q), p < q ? [p, q] : [q, p]), 60);
  });

  it('property: finds the primes that were multiplied', () => {
    const primes = fc.integer({ min: 1, max: 6 }).chain((count) =>
      fc.array(fc.bigInt(2n, 9n * 10n ** BigInt(Math.floor(24 / count) - 1)).map(primeFrom), {
        minLength: count,
        maxLength: count,
      }),
    );
    forAll(
      primes,
      (chosen) => {
        assert.deepEqual(
          expand(chosen.reduce((a, b) => a * b)),
          chosen.toSorted((a, b) => Number(a - b)),
        );
      },
      60,
    );
  });
});
