const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const http = require('node:http');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

const CLI = join(__dirname, '../dist/src/cli/main.js');

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Median milliseconds of each contender. They take turns, so a noisy moment hits them all. */
async function race(contenders, rounds = 5, collectsGarbage = true) {
  const times = contenders.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [i, run] of contenders.entries()) {
      if (collectsGarbage) globalThis.gc();
      const start = performance.now();
      await run();
      // The first round only warms up.
      if (round > 0) times[i].push(performance.now() - start);
    }
  }
  return times.map(median);
}

const figure = (number) => Number(number.toPrecision(3)).toLocaleString('en');

function row(work, ...cells) {
  console.log(`  ${work.padEnd(46)} ${cells.map((cell) => cell.padEnd(24)).join(' ')}`.trimEnd());
}

/** One comparison of times. The ratio says how many times as fast thinroute is. */
function compare(work, ours, peer, theirs, unit = 'ms') {
  row(
    work,
    `thinroute ${figure(ours)} ${unit}`,
    `${peer} ${figure(theirs)} ${unit}`,
    `${figure(theirs / ours)}× as fast`,
  );
}

function missing(peer, debianPackages) {
  row(`${peer} is missing`, `install it with: apt-get install ${debianPackages}`);
  return false;
}

function has(program, debianPackages) {
  return !spawnSync(program, ['--version']).error || missing(program, debianPackages);
}

/** The resident memory of a process and its children. The program's own pages are shared, and count once. */
function megabytesOf(pid, field = 'VmRSS') {
  try {
    const own = new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return Math.round(children.reduce((total, child) => total + megabytesOf(child, 'RssAnon'), own));
  } catch {
    return process.platform === 'linux' ? 0 : NaN;
  }
}

/** Starts a Node.js server that prints its URL, hands it to `use`, and stops it afterwards. */
async function withServer(use, args = [CLI, 'serve'], settings = {}) {
  const env = { ...process.env, HOST: '127.0.0.1', PORT: '0', LOG_LEVEL: 'warn', ...settings };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const stop = () => child.kill('SIGKILL');
  process.once('exit', stop);
  let peak = 0;
  let sampler;
  const currentMb = () => megabytesOf(child.pid);
  try {
    const url = /http:\S+/.exec(await once(child.stdout, 'data'))[0];
    // Time for the workers to load.
    await sleep(1000);
    sampler = setInterval(() => (peak = Math.max(peak, currentMb())), 20);
    return await use({ url, peakMb: () => Math.max(peak, currentMb()), currentMb });
  } finally {
    clearInterval(sampler);
    process.off('exit', stop);
    stop();
  }
}

/** Reads a response to its end and keeps nothing. Any status but the expected one is an error. */
async function download(url, { body, status = 200, ...options } = {}) {
  const [res] = await once(
    http.request(url, { method: body ? 'POST' : 'GET', ...options }).end(body),
    'response',
  );
  await once(res.resume(), 'end');
  if (res.statusCode !== status) throw new Error(`${url.slice(0, 80)} responded with ${res.statusCode}`);
}

module.exports = { CLI, compare, download, figure, has, median, missing, race, row, withServer };
