import express from 'express';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { brotliCompressSync } from 'node:zlib';
import { Lease } from '../../../dist/src/service/workers/buffer-budget';
import { codeOf, firstLineOf, getHead, metricOf, post, rawRequest, statusOf } from '../../support/http';
import { samples } from '../../support/property';
import { until } from '../../support/server-process';
import { job, QUICK, startService } from '../fixture';

const uploadHead = (path, declared) =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Length: ${declared}\r\n\r\n`;
const upload = (server, path, declared, sent) =>
  rawRequest(server, uploadHead(path, declared) + ' '.repeat(sent)).on('error', () => {});
const listPath = (pages) => `/v1/list?cost=${QUICK}&pages=${pages}`;

describe('the budget for bodies and responses', () => {
  it('rejects large requests while it is used up, serves small ones, and is freed afterwards', async () => {
    const server = await startService({ bufferMemoryMb: 4 });
    const holder = upload(server, '/v1/upload', 5e6, 4e6);
    await until(async () => (await metricOf(server, 'thinroute_buffered_bytes')) === 4e6);

    const large = [
      post(server, '/v1/upload', ' '.repeat(1e6)),
      job(server, { bytes: 1e6 }),
      job(server, { bytes: 1e6, cost: QUICK }),
    ];
    for (const rejected of await Promise.all(large)) {
      assert.equal(await codeOf(rejected), '503 overloaded');
      assert.equal(rejected.headers.get('retry-after'), '1');
    }
    assert.equal((await post(server, '/v1/upload', 'small')).status, 200);
    for (const path of ['/healthz', `/v1/job?cost=${QUICK}`]) assert.equal(await statusOf(server, path), 200);

    holder.destroy();
    await until(() => server.budget.used === 0);
    assert.equal((await post(server, '/v1/upload', ' '.repeat(9e6))).status, 200);
  });

  it('makes a stream that has begun wait for room, and then sends all of it', async () => {
    const server = await startService({ bufferMemoryMb: 4 });
    const stream = await fetch(server.url + listPath(16));
    const holder = new Lease(server.budget);
    await holder.growWhenPossible(4 * 2 ** 20);

    const whole = stream.json();
    await until(() => server.budget.waiting.size === 1);
    holder.end();
    const { items } = await whole;
    assert.deepEqual(items.map(Number), [...Array(16).keys()]);
    await until(() => server.budget.used === 0);
  });

  it('is reclaimed from stalled readers for an active reader @slow', async () => {
    const server = await startService({ bufferMemoryMb: 5 });
    for (let i = 0; i < 4; i++) {
      const reader = rawRequest(server, getHead(listPath(1000))).on('error', () => {});
      await once(reader, 'readable');
      await until(() => server.pool.pending === 0 && server.budget.stalled.size >= Math.min(i + 1, 2));
    }
    const { count } = await (await fetch(server.url + listPath(5))).json();
    assert.equal(count, 5);
  });

  it('property: holds nothing after any mix of disconnects', async () => {
    const service = await startService({ bufferMemoryMb: 8 });
    // Requests with `late` reach the service only once their client has disconnected, as behind slow middleware.
    const host = express().use(async (req, res, next) => {
      if ('late' in req.query && !req.socket.destroyed)
        await new Promise((resolve) => req.socket.once('close', resolve));
      next();
    }, service.app);
    const hostServer = host.listen(0, '127.0.0.1');
    hostServer.on('connection', (socket) => socket.setMaxListeners(0));
    await once(hostServer, 'listening');

    const head = fc.oneof(
      fc
        .tuple(
          fc.constantFrom(
            '/v1/job?bytes=5000',
            '/v1/job?bytes=3000000',
            '/v1/list?pages=1',
            '/v1/list?pages=20',
          ),
          fc.constantFrom('', `&cost=${QUICK}`),
          fc.constantFrom('', '&late'),
        )
        .map((parts) => getHead(parts.join(''))),
      fc.constantFrom(100, 50_000).map((bytes) => uploadHead('/v1/upload', bytes) + ' '.repeat(bytes)),
      fc.constant(`${uploadHead('/v1/upload', 1e6)} `),
    );
    const client = fc.record({
      isHosted: fc.boolean(),
      heads: fc.array(head, { minLength: 1, maxLength: 4 }),
      turns: fc.nat(30),
    });
    try {
      for (const clients of samples(fc.array(client, { minLength: 1, maxLength: 5 }), 20)) {
        await Promise.all(
          clients.map(async ({ isHosted, heads, turns }) => {
            const port = isHosted ? hostServer.address().port : service.port;
            const socket = rawRequest({ port }, heads.join('')).on('error', () => {});
            await once(socket, 'connect');
            for (let turn = 0; turn < turns + 2; turn++) await new Promise(setImmediate);
            socket.resetAndDestroy();
          }),
        );
        // Once a later request has completed, the service has seen those disconnects.
        assert.equal(await statusOf(service, '/healthz'), 200);
        await until(() => service.pool.pending === 0 && service.budget.used === 0);
      }
    } finally {
      hostServer.close();
    }
  });

  it('reads no body before the route and the key are known', async () => {
    for (const [options, path, status] of [
      [{ apiKeys: ['k'] }, '/v1/upload', 401],
      [{}, '/nowhere', 404],
      [{}, '/healthz', 405],
    ]) {
      const server = await startService(options);
      assert.match(await firstLineOf(upload(server, path, 9e6, 10)), new RegExp(` ${status} `));
    }
  });

  it('rejects a chunked body as soon as it exceeds the limit', async () => {
    const server = await startService({ maxBodyBytes: 1000 });
    const head = 'POST /v1/upload HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n';
    assert.match(await firstLineOf(rawRequest(server, head + '1\r\n \r\n'.repeat(1001))), / 413 /);
  });

  it('inflates a tiny body on a worker, up to the limit', async () => {
    const server = await startService({ maxBodyBytes: 100_000 });
    const inflate = (bytes) =>
      post(server, '/v1/upload', brotliCompressSync(Buffer.alloc(bytes)), {
        headers: { 'content-encoding': 'br' },
      });
    const { bytes, pid } = await (await inflate(100_000)).json();
    assert.equal(bytes, 100_000);
    assert.notEqual(pid, process.pid);
    assert.equal((await inflate(100_001)).status, 413);
  });
});
