import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { metricOf, rawRequest } from '../../support/http';
import { freePort, until } from '../../support/server-process';
import { startServer } from '../fixture';

const onLinux = process.platform === 'linux' ? it : it.skip;

describe('logs', () => {
  it('have a request id, and never a body, a query or a key', async () => {
    const server = await startServer({
      LOG_LEVEL: 'trace',
      API_KEYS: 'secret-key',
      LOG_ERROR_MESSAGES: 'false',
    });
    const headers = { authorization: 'Bearer secret-key', 'x-request-id': 'trace-7' };
    await fetch(`${server.url}/v1/notes`, {
      method: 'POST',
      headers,
      body: 'password=secret\nsecret line',
    });
    await fetch(`${server.url}/v1/secret?key=secret`, { headers: { authorization: 'Bearer secret-guess' } });
    await fetch(`${server.url}/v1/notes/errors/uri`, { headers });
    await until(() => server.stdout.includes('"status":500'));
    assert.match(server.stdout, /"name":"URIError".*unexpected error/);
    assert.match(server.stdout, /"requestId":"trace-7","method":"POST","route":"\/v1\/notes","status":400/);
    assert.doesNotMatch(server.stdout + server.stderr, /secret/);
  });
});

describe('logs that cannot be written', () => {
  onLinux('are dropped and counted on a full disk', async () => {
    const port = await freePort();
    const full = openSync('/dev/full', 'w');
    const env = {
      ...process.env,
      HOST: '127.0.0.1',
      PORT: `${port}`,
      WORKERS: '0',
      LOG_LEVEL: 'info',
      SHUTDOWN_DELAY_MS: '0',
    };
    const child = spawn(process.execPath, [require.resolve('../fixture/serve')], {
      env,
      stdio: ['ignore', full, 'inherit'],
    });
    const metrics = () =>
      fetch(`http://127.0.0.1:${port}/metrics`).then((response) => response.text(), String);
    try {
      await until(async () => /^thinroute_log_lines_dropped_total [3-9]/m.test(await metrics()));
    } finally {
      child.kill('SIGTERM');
      closeSync(full);
    }
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  });

  it('are dropped for a reader that stalls, which does not hold up the shutdown @slow', async () => {
    const server = await startServer({ LOG_LEVEL: 'info', SHUTDOWN_DELAY_MS: '0' });
    server.child.stdout.pause();
    const requests = `GET /healthz HTTP/1.1\r\nHost: a\r\nX-Request-Id: ${'x'.repeat(128)}\r\n\r\n`.repeat(
      250,
    );
    await until(async () => {
      await text(rawRequest(server, requests).end());
      return (await metricOf(server, 'thinroute_log_lines_dropped_total')) > 0;
    });
    server.child.kill('SIGTERM');
    assert.deepEqual(await once(server.child, 'exit'), [0, null]);
  });
});
