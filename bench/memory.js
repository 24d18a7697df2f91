const shapes = require('./ini-shapes');
const { download, figure, row, withServer } = require('./support');

const LIMIT = 10 * 2 ** 20;
const json = (value) => () => JSON.stringify(value());
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const REQUESTS = {
  'the primes to 10^10': ['primes?to=1e10'],
  '10^7 primes near 2^53': [`primes?from=${2 ** 53 - 1e9}&limit=1e7`],
  'π(10^14)': ['primes/count?to=1e14'],
  '1,000,000!': ['factorial/1e6'],
  'every factorial to 10,000': ['factorials?to=1e4'],
  ...Object.fromEntries(
    Object.entries(shapes).map(([name, shape]) => [
      `10 MiB of INI: ${name}`,
      ['ini/parse', () => shape(LIMIT)],
    ]),
  ),
  'editing a million INI lines': [
    'ini/edit',
    json(() => ({ text: 'k=1\n'.repeat(1e6), set: [{ key: 'j', value: 2 }] })),
  ],
  'writing a million INI lines': ['ini/stringify', json(() => ({ data: { k: Array(1e6).fill(1) } }))],
  '10,000 cases on 100,000 values': [
    'match',
    json(() => ({
      cases: times(1e4, (i) => ({ when: { id: i }, then: i })),
      values: times(1e5, (i) => ({ id: i % 1e4 })),
    })),
  ],
  '3 million objects and a long integer': [
    'match/classify',
    () => `{"value":[${'{},'.repeat(3e6)}12345678901234567890]}`,
  ],
  'a million regular expression matches': [
    'text/find',
    json(() => ({ text: 'a1 '.repeat(1e6), pattern: '(\\d)', limit: 1e6 })),
  ],
};

async function main() {
  for (const [name, [path, makeBody]] of Object.entries(REQUESTS)) {
    const body = makeBody?.();
    await withServer(async ({ url, peakMb }) => {
      const start = performance.now();
      await download(`${url}/v1/${path}`, { body });
      row(name, `peak ${peakMb()} MB`, `${figure((performance.now() - start) / 1000)} s`);
    });
  }
}

main();
