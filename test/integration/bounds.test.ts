import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, constants } from 'node:zlib';
import { codeOf, post, rawRequest, statusOf } from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

const upload = (server, path, declared, sent) =>
  rawRequest(
    server,
    `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Length: ${declared}\r\n\r\n${' '.repeat(sent)}`,
  ).on('error', () => {});
const firstLine = async (socket) => String(await once(socket, 'data')).split('\r\n')[0];

describe('the budget for bodies and answers', () => {
  it('refuses large requests once it is spent, serves small ones, and is whole again afterwards', async () => {
    const server = await startServer({ BUFFER_MEMORY_MB: '4' });
    const holder = upload(server, '/v1/ini/parse', 5e6, 4e6);
    await until(async () => (await server.metric('thinroute_buffered_bytes')) === 4e6);

    const large = [post(server, '/v1/ini/parse', ' '.repeat(1e6)), fetch(`${server.url}/v1/factorial/1e5`)];
    for (const refused of await Promise.all(large))
      assert.deepEqual([await codeOf(refused), refused.headers.get('retry-after')], ['503 overloaded', '1']);
    assert.equal((await post(server, '/v1/ini/parse', 'a=1')).status, 200);
    for (const path of ['/healthz', '/v1/primes/count?to=1e11'])
      assert.equal(await statusOf(server, path), 200);

    holder.destroy();
    await until(async () => (await server.metric('thinroute_buffered_bytes')) === 0);
    assert.equal((await post(server, '/v1/ini/parse', ' '.repeat(9e6))).status, 200);
  });

  it('makes a stream that has begun wait for room, and leaves it whole', async () => {
    const server = await startServer({ BUFFER_MEMORY_MB: '6' });
    const stream = await fetch(`${server.url}/v1/primes?to=1e8`);
    const holder = upload(server, '/v1/ini/parse', 9e5, 8e5);
    await sleep(200);
    const whole = stream.json();
    await sleep(200);
    holder.destroy();
    const { primes, count } = await whole;
    assert.deepEqual([primes.length, count], [5_761_455, 5_761_455]);
    await until(async () => (await server.metric('thinroute_buffered_bytes')) === 0);
  });

  it('is given up by stalled readers for one that reads', async () => {
    const server = await startServer({ BUFFER_MEMORY_MB: '20' });
    const stalled = [];
    while (stalled.length < 14) {
      stalled.push(rawRequest(server, 'GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n'));
      await once(stalled.at(-1), 'readable');
      await until(async () => (await server.pendingJobs()) === 0);
      await sleep(150);
    }
    assert.equal((await (await fetch(`${server.url}/v1/primes?to=3e7`)).json()).count, 1_857_859);
    for (const reader of stalled) reader.destroy();
  });

  it('reads no body before the route and the key are known', async () => {
    for (const [env, path, status] of [
      [{ API_KEYS: 'k' }, '/v1/person', 401],
      [{}, '/nowhere', 404],
      [{}, '/healthz', 405],
    ])
      assert.match(await firstLine(upload(await startServer(env), path, 9e6, 10)), new RegExp(` ${status} `));
  });

  it('refuses a chunked body as soon as it passes the limit', async () => {
    const server = await startServer({ MAX_BODY_BYTES: '1000' });
    const head = 'POST /v1/ini/parse HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n';
    assert.match(await firstLine(rawRequest(server, head + '1\r\n \r\n'.repeat(1001))), / 413 /);
  });

  it('refuses megabytes of nesting', async () => {
    const server = await startServer();
    assert.equal(
      await codeOf(await fetch(`${server.url}/v1/match`, { method: 'POST', body: '['.repeat(5e6) })),
      '422 limit_exceeded',
    );
  });

  it('inflates a tiny body on a worker, up to the limit', async () => {
    const server = await startServer();
    const params = { [constants.BROTLI_PARAM_QUALITY]: 4 };
    for (const [bytes, status] of [
      [9e6, 200],
      [11e6, 413],
    ]) {
      const body = brotliCompressSync(Buffer.alloc(bytes, ' '), { params });
      assert.equal(
        (await post(server, '/v1/ini/parse', body, { headers: { 'content-encoding': 'br' } })).status,
        status,
      );
    }
  });
});
