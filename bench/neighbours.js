const { spawn } = require('node:child_process');
const { download, figure, median, row, withServer } = require('./support');

const NEIGHBOURS = 6;
const PATH = '/v1/primes/count?to=1e13';
// Each ends by itself, in case this benchmark is killed first.
const SPIN = 'const end = Date.now() + 60_000; console.log(); while (Date.now() < end);';

async function medianMs(url) {
  const times = [];
  for (let round = 0; round < 7; round++) {
    const start = performance.now();
    await download(url + PATH);
    times.push(performance.now() - start);
  }
  return median(times);
}

withServer(async ({ url }) => {
  await medianMs(url);
  const alone = await medianMs(url);
  const neighbours = Array.from({ length: NEIGHBOURS }, () => spawn(process.execPath, ['-e', SPIN]));
  try {
    await Promise.all(neighbours.map(({ stdout }) => new Promise((resolve) => stdout.once('data', resolve))));
    const beside = await medianMs(url);
    row(
      `π(10^13) beside ${NEIGHBOURS} busy processes`,
      `alone ${figure(alone)} ms`,
      `beside them ${figure(beside)} ms`,
      `${figure(beside / alone)} times as long`,
    );
  } finally {
    for (const neighbour of neighbours) neighbour.kill();
  }
});
