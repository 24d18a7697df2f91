import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { Factorial, Primes } from '../../src';
import { samples } from '../support/property';
import { startServer } from '../support/command';
import { run } from '../support/tools';

const gp = (lines) =>
  run('gp', ['-q', '-f', '-s', '512M'], { input: lines.join('\n'), from: 'pari-gp' })
    .trim()
    .split('\n');
const primecount = (...args) => Number(run('primecount', args.map(String), { from: 'primecount-bin' }));
const digest = (text) => createHash('sha256').update(text).digest('hex');
const anyMagnitude = (most) =>
  fc
    .tuple(fc.integer({ min: 4, max: most }), fc.nat(1e9))
    .map(([power, part]) => Math.floor(10 ** (power - part / 1e9)));

describe('numbers against PARI/GP, primesieve and primecount', function () {
  this.timeout(600_000);

  it('factorials have every digit right', () => {
    for (const n of [2 ** 19, 999_983, 1_000_000, ...samples(anyMagnitude(6), 20)]) {
      assert.equal(digest(Factorial.decimal(n)), digest(gp([`print(${n}!)`])[0]), `${n}!`);
    }
  });

  it('lists over HTTP are the same byte for byte', async () => {
    const server = await startServer();
    const around = (n) => [n - 9e6, n + 9e6];
    for (const [from, to] of [
      [0, 2.1e8],
      around(2 ** 31),
      around(2 ** 32),
      around(1e12),
      around(94_906_249 ** 2),
      [2 ** 53 - 4e7, 2 ** 53 - 1],
    ]) {
      const answer = await fetch(`${server.url}/v1/primes?from=${from}&to=${to}`, {
        headers: { accept: 'text/plain' },
      });
      const theirs = run('primesieve', [`${from}`, `${to}`, '-p'], { from: 'primesieve-bin' });
      assert.equal(digest(await answer.text()), digest(theirs), `${from} to ${to}`);
    }
  });

  it('counts agree', () => {
    const powers = [9_999_991 ** 2, 21_529 ** 3, 1009 ** 4, 46_337 ** 2].flatMap((x) => [x - 1, x]);
    for (const x of [1e13, 1e14, ...powers, ...samples(anyMagnitude(13), 150)])
      assert.equal(Primes.count(x), primecount(x), `π(${x})`);
  });

  it('counts agree at the edges of words, blocks and segments, and where a leaf changes its kind', () => {
    // A word holds 120 numbers, a counted block 1,920, and a segment of the sieve 30 × 2^17.
    const edges = [120, 1920, 30 * 2 ** 17].flatMap((span) =>
      samples(anyMagnitude(6), 8).flatMap((count) => [span * count, (span * (count % 700)) ** 2]),
    );
    const powers = [23, 101, 251].flatMap((prime) => [prime ** 4, prime ** 5]);
    for (const edge of [...edges, ...powers].filter((x) => x > 0 && x < 1e13)) {
      for (const x of [edge - 1, edge, edge + 1]) assert.equal(Primes.count(x), primecount(x), `π(${x})`);
    }
  });

  it('n-th primes agree', () => {
    for (const k of [1e12, ...samples(anyMagnitude(11), 60)])
      assert.equal(Primes.nth(k), primecount(k, '--nth-prime'), `prime ${k}`);
  });

  it('primality agrees, on Carmichael numbers and strong pseudoprimes too', () => {
    const lines = gp([
      'show(n) = print(n, " ", ispseudoprime(n));',
      'for(k = 10^6, 10^6 + 60000, if(isprime(6*k+1) && isprime(12*k+1) && isprime(18*k+1), show((6*k+1)*(12*k+1)*(18*k+1))));',
      'forprime(p = 10^10, 10^10 + 10^5, if(isprime(2*p-1), show(p*(2*p-1))));',
      'forprime(p = 2, 1300, show(2^p-1));',
      'for(n = 2^64 - 500, 2^64 + 500, show(n));',
      'show(precprime(10^1300));',
    ]);
    assert.ok(lines.length > 1500);
    for (const [n, verdict] of lines.map((line) => line.split(' ')))
      assert.equal(Primes.isPrime(n), verdict === '1', n);
  });

  it('binomials have every digit right', () => {
    const pairs = samples(fc.tuple(anyMagnitude(6), fc.nat(1000)), 30).map(([n, part]) => [
      n,
      Math.floor((n * part) / 1000),
    ]);
    for (const [n, k] of [
      [1e6, 5e5],
      [1e6, 201],
      [1e6 + 1, 1e5],
      [2 ** 53 - 1, 1e5],
      [2 ** 32 + 9, 2 ** 32 - 999],
      ...pairs,
    ]) {
      const theirs = digest(gp([`print(binomial(${n}, ${k}))`])[0]);
      assert.deepEqual([Factorial.decimalBinomial(n, k), `${Factorial.binomial(n, k)}`].map(digest), [
        theirs,
        theirs,
      ]);
    }
  });

  it('the next and the previous prime agree', () => {
    for (const n of [2n ** 53n, 2n ** 64n, 10n ** 620n - 1n, ...samples(fc.bigInt(3n, 2n ** 600n), 20)]) {
      const [next, previous] = gp([`print(nextprime(${n} + 1)); print(precprime(${n} - 1))`]);
      assert.equal(String(Primes.next(n)), next);
      assert.equal(String(Primes.previous(n)), previous);
    }
  });

  it('counts above 10^14 agree', () => {
    for (const [from, to] of [
      [1e14 - 1e8, 1e14 + 1e8],
      [2 ** 53 - 9e8, 2 ** 53 - 1],
    ])
      assert.equal(
        Primes.count(to, { from }),
        Number(run('primesieve', [`${from}`, `${to}`, '-q'], { from: 'primesieve-bin' })),
      );
  });

  it('a hard number is refused with the size of what is left, over HTTP', async () => {
    const [n, digits] = gp([
      'setrand(4); n = randomprime(10^60) * randomprime(10^60); print(720 * n); print(#Str(n))',
    ]);
    const answer = await fetch(`${(await startServer()).url}/v1/primes/factors/${n}`);
    assert.equal(answer.status, 422);
    assert.match((await answer.json()).detail, new RegExp(`composite of ${digits} digits`));
  });

  // PARI's own `factor` takes many minutes over such a number.
  it('factors of 13 and 15 digits that PARI chose are found in a long number', () => {
    const primes = gp(['setrand(3); foreach([13, 15, 200], d, print(randomprime([10^(d-1), 10^d])))']).map(
      BigInt,
    );
    const found = Primes.factors(primes.reduce((a, b) => a * b));
    assert.deepEqual(
      found.map(({ prime }) => prime),
      primes,
    );
  });

  it('factors agree', () => {
    const semiprimes = gp([
      'setrand(1); for(i = 1, 60, print(randomprime([10^11, 10^12]) * randomprime([10^11, 10^12])))',
    ]);
    const large = gp([
      'setrand(2); r(d) = randomprime([10^(d-1), 10^d]);',
      'for(d = 13, 25, print(r(d) * r(d))); for(d = 6, 16, print(r(d) * r(d) * r(d)); print(r(d)^2 * r(d)); print(r(d) * r(50 - d)));',
      'print(25!); print(10^50 - 1); print(2^128 + 1);',
    ]);
    const numbers = [
      ...semiprimes,
      ...large,
      ...['50!', '2^200', '10^60+1', '2^256-1', '3*2^100+1', '50!+1', '450!', '1009^400'],
      ...gp([
        'setrand(3); r(d) = randomprime([10^(d-1), 10^d]);',
        'print(r(30) * r(30)); print((r(12) * r(90))^3)',
      ]),
      ...samples(fc.bigInt(2n, 10n ** 50n), 40),
      ...samples(fc.bigInt(2n, 10n ** 24n), 300),
    ];
    const ours = numbers.map((n) =>
      Primes.factors(n)
        .map(({ prime, exponent }) => `${prime}^${exponent} `)
        .join('')
        .trim(),
    );
    const theirs = gp(
      numbers.map((n) => `f = factor(${n}); for(i = 1, #f~, print1(f[i,1], "^", f[i,2], " ")); print()`),
    );
    assert.deepEqual(
      ours,
      theirs.map((line) => line.trim()),
    );
  });
});
