const assert = require('node:assert');
const { execFileSync, spawnSync } = require('node:child_process');
const { generatePrimeSync, randomInt } = require('node:crypto');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Primes } = require('thinroute');
const { compare, download, figure, has, median, missing, race, row, withServer } = require('./support');

const program =
  (name, ...args) =>
  () =>
    execFileSync(name, args, { stdio: 'ignore' });

async function factorialByWasm() {
  const { binding: gmp } = await require('gmp-wasm').init();
  return () => {
    const value = gmp.mpz_t();
    gmp.mpz_init(value);
    gmp.mpz_fac_ui(value, 1e6);
    gmp.free(gmp.mpz_get_str(0, 10, value));
    gmp.mpz_clear(value);
  };
}

withServer(async ({ url }) => {
  const ours = (path) => () => download(`${url}/v1/${path}`, { headers: { accept: 'text/plain' } });
  const against = async (work, path, peer, run, rounds = 3) => {
    const [mine, theirs] = await race([ours(path), run], rounds);
    compare(work, mine, peer, theirs);
  };

  const folder = mkdtempSync(join(tmpdir(), 'thinroute-bench-'));
  const gmp = join(folder, 'gmp');
  const isBuilt = spawnSync('cc', ['-O2', join(__dirname, 'gmp.c'), '-lgmp', '-o', gmp]).status === 0;
  if (isBuilt) {
    await against('1,000,000! in decimal', 'factorial/1e6', 'GMP', program(gmp));
    await against('C(10^6, 5·10^5) in decimal', 'binomial/1e6/5e5', 'GMP', program(gmp, 'binomial'), 11);
  } else missing('GMP', 'gcc libgmp-dev');
  rmSync(folder, { recursive: true });
  if (has('gp', 'pari-gp')) {
    const pari = () =>
      execFileSync('gp', ['-q', '-f', '-s', '256M'], { input: 'print(#Str(binomial(10^15, 10^5)))' });
    await against('C(10^15, 10^5) in decimal', 'binomial/1e15/1e5', 'PARI', pari);
  }
  await against('1,000,000! in decimal', 'factorial/1e6', 'gmp-wasm', await factorialByWasm());

  if (has('primesieve', 'primesieve-bin')) {
    await against(
      'the primes to 10^9 as text',
      'primes?to=1e9',
      'primesieve',
      program('primesieve', '1e9', '-t1', '-p'),
    );
  }
  if (has('primecount', 'primecount-bin')) {
    await against('π(10^13)', 'primes/count?to=1e13', 'primecount', program('primecount', '1e13', '-t1'));
    await against('π(10^14)', 'primes/count?to=1e14', 'primecount', program('primecount', '1e14', '-t1'));
    await against(
      'the 10^12th prime',
      'primes/nth/1e12',
      'primecount',
      program('primecount', '1e12', '-n', '-t1'),
    );
  }

  const prime = (bits) => generatePrimeSync(bits, { bigint: true });
  const alone = async (work, path) => row(work, `thinroute ${figure((await race([ours(path)]))[0])} ms`);
  await alone('10 primes near 2^53', `primes?from=${2 ** 53 - 1e6}&limit=10`);
  await alone('checking a 1,024-bit prime', `primes/check/${prime(1024)}`);
  const starts = Array.from({ length: 10 }, () => prime(1024) * prime(1024));
  const waits = await race(
    starts.map((n) => ours(`primes/next/${n}`)),
    1,
  );
  row(
    'the next prime at 2,048 bits',
    `median ${figure(median(waits))} ms`,
    `slowest of 10 ${figure(Math.max(...waits))} ms`,
  );
  const [counting] = await race([ours(`primes/count?from=${2 ** 53 - 1 - 1e10}&to=${2 ** 53 - 1}`)], 1);
  row('counting the last 10^10 below 2^53', `thinroute ${figure(counting)} ms`);
}).then(inProcess);

function byTrialDivision(n) {
  if (n % 2 === 0) return n === 2;
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) if (n % divisor === 0) return false;
  return n > 1;
}

/** PARI's own milliseconds for a function on all the numbers, without its start. */
function timeOfPari(name, numbers, passes = 1) {
  const input = `v = [${numbers}]; t = getabstime(); for(p = 1, ${passes}, for(i = 1, #v, ${name}(v[i]))); print(getabstime() - t)`;
  return Number(execFileSync('gp', ['-q', '-f', '-s', '256M'], { input })) / passes;
}

async function inProcess() {
  const countBelowMillion = (test) => () => {
    let count = 0;
    for (let n = 0; n < 1e6; n++) count += test(n);
    assert.equal(count, 78_498);
  };
  const [byTable, byDivision] = await race([Primes.isPrime, byTrialDivision].map(countBelowMillion));
  compare('isPrime on each number below 10^6', byTable, 'trial division', byDivision);
  for (const digits of [120, 300, 1290]) {
    const [p, q, r] = [3, 5, 7].map((lead) => Primes.next(`${lead}e${digits / 3 - 1}`));
    const reject = () => assert.throws(() => Primes.factors(p * q * r), { code: 'limit_exceeded' });
    const [rejecting] = await race([reject], 1, false);
    row(`rejecting a hard number of ${digits} digits`, `thinroute ${figure(rejecting)} ms`);
  }
  if (!has('gp', 'pari-gp')) return;

  const primes = Array.from({ length: 1000 }, () => Number(generatePrimeSync(53, { bigint: true })));
  const [testing] = await race([() => assert.ok(primes.every(Primes.isPrime))], 51, false);
  compare('isPrime on a 53-bit prime', testing, 'PARI', timeOfPari('isprime', primes, 200), 'µs');
  for (const [digits, count] of [
    [24, 100],
    [40, 20],
    [50, 6],
    [60, 3],
  ]) {
    const factor = () =>
      Primes.next(
        `${randomInt(4, 10)}${Array.from({ length: digits / 2 - 1 }, () => randomInt(10)).join('')}`,
      );
    const numbers = Array.from({ length: count }, () => factor() * factor());
    const [factoring] = await race([() => numbers.forEach(Primes.factors)], 1, false);
    compare(
      `factoring a ${digits}-digit semiprime`,
      factoring / count,
      'PARI',
      timeOfPari('factor', numbers) / count,
    );
  }
  for (const n of ['50!', '10^60+1', '2^256-1']) {
    const [factoring] = await race([() => Primes.factors(n)], 3, false);
    compare(`factoring ${n}`, factoring, 'PARI', timeOfPari('factor', [n], n === '50!' ? 10_000 : 10));
  }
}
