import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { Factorial, Primes } from '../../src';
import { samples } from '../support/property';
import { startServer } from '../support/server-process';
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

  it('factors agree', () => {
    const semiprimes = gp([
      'setrand(1); for(i = 1, 60, print(randomprime([10^11, 10^12]) * randomprime([10^11, 10^12])))',
    ]);
    const numbers = [...semiprimes, ...samples(fc.bigInt(2n, 10n ** 24n), 300)];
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
