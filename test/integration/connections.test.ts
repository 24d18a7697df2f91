import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { rawRequest, statusOf } from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

const onLinux = process.platform === 'linux' ? it : it.skip;

describe('the server', () => {
  it('answers pipelined requests in order', async () => {
    const get = (path) => `GET /v1/${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
    const client = rawRequest(
      await startServer(),
      ['primes/nth/1e9', 'primes/nth/1', 'primes/nth/2'].map(get).join(''),
    );
    assert.deepEqual((await text(client.end())).match(/(?<="prime":)\d+/g), ['22801763489', '2', '3']);
  });

  it('answers a client that has closed its sending half', async () => {
    const client = rawRequest(
      await startServer(),
      'GET /v1/primes/count?to=1e13 HTTP/1.1\r\nHost: a\r\n\r\n',
    );
    assert.match(
      await text(client.end()),
      /^(?:HTTP\/1.1 102 Processing\r\n\r\n)?HTTP\/1.1 200 OK\r\n[^]*"count":346065536839\}$/,
    );
  });

  it('sends no interim answer to an HTTP/1.0 client', async () => {
    const client = rawRequest(await startServer(), 'GET /v1/primes/count?to=1e14 HTTP/1.0\r\n\r\n');
    assert.match(await text(client.end()), /^HTTP\/1.1 200 OK\r\n/);
  });

  it('answers slow senders and broken HTTP with a problem, and hangs up', async () => {
    const server = await startServer({ CLIENT_TIMEOUT_MS: '300', LOG_LEVEL: 'info' });
    const heads = [
      ['', 408],
      ['GET /healthz HTTP/1.1\r\nHo', 408],
      ['POST /v1/person HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{', 408],
      ['POST /v1/person HTTP/1.1\r\nHost: a\r\nContent-Length: 99000000\r\n\r\n{', 413],
      [`GET /${'a'.repeat(20_000)} HTTP/1.1\r\n\r\n`, 431],
      ['hello\r\n\r\n', 400],
    ];
    for (const [head, status] of heads)
      assert.match(
        await text(rawRequest(server, head)),
        new RegExp(`^HTTP/1.1 ${status} [^]*problem\\+json`),
      );
    assert.deepEqual(server.stdout.match(/(?<="status":)\d+/g), ['408', '413']);
  });

  it('holds no worker for a reader that stalls, and drops it without ending the list', async () => {
    const server = await startServer({ WORKERS: '1', MAX_QUEUE: '0', CLIENT_TIMEOUT_MS: '1000' });
    const reader = rawRequest(server, 'GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n');
    await once(reader, 'readable');
    await until(async () => (await statusOf(server, '/v1/factorial/10000')) === 200);
    await until(async () =>
      (await (await fetch(`${server.url}/metrics`)).text()).includes('route="/v1/primes",status="499"'),
    );
    const received = await text(reader);
    assert.ok(received.length < 5e7 && !received.endsWith('0\r\n\r\n'));
  });

  it('stops a stream whose client hangs up', async () => {
    const server = await startServer();
    const reader = rawRequest(server, 'GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n');
    await once(reader, 'data');
    reader.destroy();
    await until(async () => (await server.pendingJobs()) === 0);
    await sleep(200);
    assert.deepEqual([await server.pendingJobs(), server.stdout.includes('error')], [0, false]);
  });

  onLinux('keeps a reader that is slow but steady', async () => {
    const server = await startServer({ CLIENT_TIMEOUT_MS: '1000' });
    const reader = rawRequest(server, 'GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n');
    for (let i = 0; i < 45; i++, await sleep(100)) reader.read(40_000);
    assert.doesNotMatch(await (await fetch(`${server.url}/metrics`)).text(), /status="499"/);
  });
});
