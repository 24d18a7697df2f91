import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, endless, rawRequest, statusOf } from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

describe('the real process', () => {
  it('on SIGTERM fails /readyz, finishes a stream in flight, and exits with 0', async () => {
    const server = await startServer({ SHUTDOWN_DELAY_MS: '0' });
    const stream = await fetch(`${server.url}/v1/primes?to=1e8`);
    server.child.kill('SIGTERM');
    await until(async () => (await statusOf(server, '/readyz')) === 503);
    assert.match((await stream.text()).slice(-30), /"count":5761455\}$/);
    assert.deepEqual(await server.exited, [0, null]);
  });

  it('cuts off what outlasts the grace period, and still exits with 0', async () => {
    const server = await startServer({ SHUTDOWN_GRACE_MS: '200' });
    const cutOff = assert.rejects(endless(server));
    await until(async () => (await server.pendingJobs()) === 1);
    server.child.kill('SIGTERM');
    await cutOff;
    assert.deepEqual(await server.exited, [0, null]);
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

  it('refuses megabytes of nesting', async () => {
    const server = await startServer();
    assert.equal(
      await codeOf(await fetch(`${server.url}/v1/match`, { method: 'POST', body: '['.repeat(5e6) })),
      '422 limit_exceeded',
    );
  });

  it('logs a request id, and never a body, a query or a key', async () => {
    const server = await startServer({ LOG_LEVEL: 'trace', API_KEYS: 'secret-key' });
    const headers = { authorization: 'Bearer secret-key', 'x-request-id': 'trace-7' };
    await fetch(`${server.url}/v1/ini/parse`, {
      method: 'POST',
      headers,
      body: 'password=secret\nsecret line',
    });
    await fetch(`${server.url}/v1/secret?key=secret`, { headers: { authorization: 'Bearer secret-guess' } });
    await until(() => server.stdout.includes('"status":401'));
    assert.match(
      server.stdout,
      /"requestId":"trace-7","method":"POST","route":"\/v1\/ini\/parse","status":422/,
    );
    assert.doesNotMatch(server.stdout + server.stderr, /secret/);
  });
});
