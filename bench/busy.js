const { ordinary } = require('./ini-shapes');
const { download, figure, row, withServer } = require('./support');

const SECONDS = 5;
const SMALL = [
  ['/healthz'],
  ['/v1/factorial/5'],
  ['/v1/match/classify', '{"value":1}'],
  ['/v1/ini/parse', 'a=1'],
];
// These go to a worker, and take under 20 ms alone.
const SHORT = [['/v1/factorial/10000'], ['/v1/primes/count?to=1e10'], ['/v1/ini/parse', ordinary(1e5)]];
const HEAVY = {
  counting: ['/v1/primes/count?to=1e13'],
  factorials: ['/v1/factorial/1e6'],
  streams: ['/v1/primes?to=2e8'],
  'large files': ['/v1/ini/parse', Buffer.from(ordinary(9e6))],
};

withServer(async ({ url }) => {
  for (const [name, heavy] of Object.entries(HEAVY)) {
    const end = Date.now() + SECONDS * 1000;
    const keepSending = async (requests, times = []) => {
      for (let i = 0; Date.now() < end; i++) {
        const [path, body] = requests[i % requests.length];
        const start = performance.now();
        await download(url + path, { body });
        times.push(performance.now() - start);
        // Paced, so that quiet moments do not crowd the slow ones out of the percentile.
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
      return times.sort((a, b) => a - b);
    };
    const [small, short] = await Promise.all([
      keepSending(SMALL),
      keepSending(SHORT),
      ...Array.from({ length: 6 }, () => keepSending([heavy])),
    ]);
    for (const [kind, times] of Object.entries({ small, short }))
      row(
        `${kind} requests, workers busy with ${name}`,
        `p99 ${figure(times[Math.floor(times.length * 0.99)])} ms`,
        `worst ${figure(times.at(-1))} ms`,
      );
  }
});
