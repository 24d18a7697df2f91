const { execFileSync, spawnSync } = require('node:child_process');
const { generatePrimeSync } = require('node:crypto');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { compare, download, figure, has, missing, race, row, withServer } = require('./support');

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
  const against = async (work, path, peer, run) => {
    const [mine, theirs] = await race([ours(path), run], 3);
    compare(work, mine, peer, theirs);
  };

  const folder = mkdtempSync(join(tmpdir(), 'thinroute-bench-'));
  const gmp = join(folder, 'gmp');
  const isBuilt =
    spawnSync('cc', ['-O2', join(__dirname, 'gmp-factorial.c'), '-lgmp', '-o', gmp]).status === 0;
  if (isBuilt) await against('1,000,000! in decimal', 'factorial/1e6', 'GMP', program(gmp));
  else missing('GMP', 'gcc libgmp-dev');
  rmSync(folder, { recursive: true });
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
  let slowest = 0;
  for (let i = 0; i < 100; i++) {
    const path = `primes/factors/${prime(40) * prime(39)}`;
    slowest = Math.max(slowest, ...(await race([ours(path)], 1)));
  }
  row('factoring, slowest of 100 24-digit semiprimes', `thinroute ${figure(slowest)} ms`);
});
