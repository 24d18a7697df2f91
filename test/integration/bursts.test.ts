import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { endpoints, exampleOptions, exampleRequest } from '../support/examples';
import { startServerProcess } from '../support/server-process';

const BURST = 1000;

/** Small requests that go to a worker, which the routes' examples do not. */
const SMALL_JOBS = [
  { method: 'post', url: '/v1/text/find', body: { text: 'room 12', pattern: '\\p{N}+' } },
  {
    method: 'post',
    url: '/v1/match',
    body: { syntax: 'eventbridge', cases: [{ when: { a: [1] } }], value: {} },
  },
  { method: 'post', url: '/v1/ini/parse', body: { text: 'key=value\n'.repeat(1400) } },
];

async function statusOf(server, { method, url, query = {}, body }) {
  const headers = { 'content-type': 'application/json' };
  const sent = request(`${server.url}${url}?${new URLSearchParams(query)}`, { method, headers });
  const [res] = await once(sent.end(body && JSON.stringify(body)), 'response');
  await once(res.resume(), 'end');
  return res.statusCode;
}

describe('an idle service on the defaults @slow', () => {
  it(`responds to ${BURST} small requests that come at once, on any route`, async function () {
    this.timeout(300_000);
    const command = [require.resolve('../../dist/src/cli/main'), 'serve'];
    const server = await startServerProcess(command, { RULES_DIR: exampleOptions.rulesDir });
    const examples = endpoints.filter(({ path }) => path.startsWith('/v1')).map(exampleRequest);
    assert.ok(examples.length > 0, 'no route has an example to send');
    for (const options of [...SMALL_JOBS, ...examples]) {
      const statuses = await Promise.all(Array.from({ length: BURST }, () => statusOf(server, options)));
      assert.deepEqual(new Set(statuses), new Set([200]), options.url);
    }
  });
});
