const { once } = require('node:events');
const http = require('node:http');
const { setTimeout: sleep } = require('node:timers/promises');
const { download, figure, row, withServer } = require('./support');

const SECONDS = 60;
const PATH = '/v1/factorial/200000';
const CASES = {
  'one worker and a 3 s deadline': { WORKERS: '1', DEADLINE_MS: '3000' },
  'the defaults': {},
};

/** Responses a second, for a few clients that each wait for one response before they ask again. */
async function capacityOf(url, seconds) {
  const end = performance.now() + seconds * 1000;
  let responses = 0;
  const client = async () => {
    for (; performance.now() < end; responses++) await download(url + PATH);
  };
  await Promise.all([client(), client(), client(), client()]);
  return responses / seconds;
}

/** Sends at a fixed rate, whatever comes back. Only responses that come within the time count. */
async function overload(url, perSecond) {
  const start = performance.now();
  const tally = { served: 0, rejectionMs: [], others: 0 };
  const send = async () => {
    const sentAt = performance.now();
    const [res] = await once(http.get(url + PATH), 'response');
    await once(res.resume(), 'end');
    if (res.statusCode === 200) tally.served += Number(performance.now() - start < SECONDS * 1000);
    else if (res.statusCode === 503 && res.headers['retry-after'])
      tally.rejectionMs.push(performance.now() - sentAt);
    else tally.others++;
  };
  const sent = [];
  while (performance.now() - start < SECONDS * 1000) {
    while (sent.length < ((performance.now() - start) * perSecond) / 1000) sent.push(send());
    await sleep(5);
  }
  await Promise.all(sent);
  return tally;
}

async function main() {
  for (const [name, settings] of Object.entries(CASES)) {
    const measure = async ({ url }) => {
      await capacityOf(url, 2);
      row(name);
      for (const times of [2, 10]) {
        const before = await capacityOf(url, 10);
        const { served, rejectionMs, others } = await overload(url, times * before);
        // The machine's speed drifts, so the capacity is taken on both sides of the run.
        const capacity = (before + (await capacityOf(url, 10))) / 2;
        const metrics = await (await fetch(`${url}/metrics`)).text();
        row(
          `  ${times} times its ${figure(before)} a second`,
          `${Math.round((100 * served) / SECONDS / capacity)}% of capacity`,
          `p95 of 503s ${figure(rejectionMs.sort((a, b) => a - b)[Math.floor(rejectionMs.length * 0.95)])} ms`,
          `${others} other responses`,
          `${/^thinroute_worker_restarts_total (\d+)/m.exec(metrics)[1]} workers lost`,
        );
      }
    };
    await withServer(measure, undefined, settings);
  }
}

main();
