import assert from 'node:assert/strict';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { firstLineOf, getHead, metricsOf, rawRequest } from '../../support/http';
import { until } from '../../support/server-process';
import { closedGate, job, QUICK, SLOW, startService } from '../fixture';

const onLinux = process.platform === 'linux' ? it : it.skip;
const LONG_LIST = getHead(`/v1/list?cost=${QUICK}&pages=5000`);

describe('the server', () => {
  it('responds to pipelined requests in order', async () => {
    const paths = [`/v1/job?name=a&cost=${SLOW}`, '/v1/job?name=b', '/v1/job?name=c'];
    const client = rawRequest(await startService(), paths.map(getHead).join(''));
    assert.deepEqual((await text(client.end())).match(/(?<="name":")\w/g), ['a', 'b', 'c']);
  });

  it('responds on a half-closed connection, and sends no interim response under HTTP/1.0', async () => {
    const server = await startService();
    const gate = closedGate();
    const path = `/v1/job?name=a&cost=${SLOW}&gate=${encodeURIComponent(gate.path)}`;
    const http10Response = text(rawRequest(server, `GET ${path} HTTP/1.0\r\n\r\n`).end());
    await until(() => server.pool.pending === 1);
    const client = rawRequest(server, getHead(path)).end();
    await once(client, 'readable');
    gate.open();
    assert.match(await text(client), /^HTTP\/1.1 102 Processing\r\n\r\nHTTP\/1.1 200 OK\r\n[^]*"name":"a"/);
    assert.match(await http10Response, /^HTTP\/1.1 200 OK\r\n/);
  });

  it('responds to slow senders and malformed HTTP with a problem document, and closes the connection', async () => {
    const server = await startService({ clientTimeoutMs: 300 });
    const heads = [
      ['', 408],
      ['GET /healthz HTTP/1.1\r\nHo', 408],
      ['POST /v1/upload HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{', 408],
      ['POST /v1/upload HTTP/1.1\r\nHost: a\r\nContent-Length: 99000000\r\n\r\n{', 413],
      [`GET /${'a'.repeat(20_000)} HTTP/1.1\r\n\r\n`, 431],
      ['hello\r\n\r\n', 400],
    ];
    const responses = await Promise.all(heads.map(([head]) => text(rawRequest(server, head))));
    heads.forEach(([, status], i) =>
      assert.match(responses[i], new RegExp(`^HTTP/1.1 ${status} [^]*problem\\+json`)),
    );
    const counted = (await metricsOf(server)).match(/(?<=_count\{.*status=")\d+/g);
    assert.deepEqual(counted.sort(), ['408', '413']);
  });

  it('asks for a body with 100 Continue only if it is going to read it', async () => {
    const server = await startService({ apiKeys: ['k'], maxBodyBytes: 100 });
    const post = (path, key, length) =>
      rawRequest(
        server,
        `POST ${path} HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer ${key}\r\nContent-Type: application/json\r\n` +
          `Content-Length: ${length}\r\nExpect: 100-continue\r\n\r\n`,
      );
    assert.match(await firstLineOf(post('/v1/upload', 'wrong', 2)), /^HTTP\/1.1 401/);
    assert.match(await firstLineOf(post('/v1/nothing', 'k', 2)), /^HTTP\/1.1 404/);
    assert.match(await firstLineOf(post('/v1/upload', 'k', 101)), /^HTTP\/1.1 413/);
    for (const path of ['/v1/upload', '/v1/notes/parsed/json', '/v1/notes/streamed']) {
      const client = post(path, 'k', 2);
      assert.equal(await firstLineOf(client), 'HTTP/1.1 100 Continue');
      client.write('{}');
      assert.equal(await firstLineOf(client), 'HTTP/1.1 200 OK');
    }
  });

  it('holds no worker for a reader that stalls, and drops it without ending the list', async () => {
    const server = await startService({ maxQueue: 0, clientTimeoutMs: 300 });
    const reader = rawRequest(server, LONG_LIST);
    await once(reader, 'readable');
    await until(async () => (await job(server, { cost: SLOW })).status === 200);
    await until(async () => (await metricsOf(server)).includes('route="/v1/list",status="499"'));
    const received = await text(reader);
    assert.ok(received.length < 5e7 && !received.endsWith('0\r\n\r\n'));
  });

  it('stops a stream whose client disconnects, and logs no error', async () => {
    const server = await startService();
    const errors = [];
    server.logger.error = (error) => errors.push(error);
    const reader = rawRequest(server, LONG_LIST);
    await once(reader, 'data');
    reader.destroy();
    await until(() => server.pool.pending === 0 && server.budget.used === 0);
    await job(server, { cost: SLOW });
    assert.equal(server.pool.pending, 0);
    assert.deepEqual(errors, []);
  });

  onLinux('keeps a reader that is slow but steady @slow', async () => {
    const server = await startService({ workers: 0, clientTimeoutMs: 600 });
    const reader = rawRequest(server, LONG_LIST).on('error', () => {});
    // The pauses are what is being tested: in all, they last three times the timeout.
    for (let i = 0; i < 45; i++) {
      reader.read(40_000);
      await sleep(40);
    }
    assert.doesNotMatch(await metricsOf(server), /status="499"/);
  });
});
