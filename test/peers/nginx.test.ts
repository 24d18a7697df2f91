import assert from 'node:assert/strict';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deepEquality, manyArrays, post, statusOf } from '../support/http';
import { scratchFolder } from '../support/scratch';
import { startServer } from '../support/command';
import { freePort, startProcess, until } from '../support/server-process';
import { run } from '../support/tools';

/** Runs the shipped configuration with only its ports changed. */
async function startNginx(replicas) {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  run('nginx', ['-v'], { env });
  const folder = scratchFolder();
  const port = await freePort();
  const ports = { 3001: replicas[0].port, 3002: replicas[1].port, 8080: port };
  const site = readFileSync(join(__dirname, '../../docs/nginx.conf'), 'utf8').replace(
    /(?<=127\.0\.0\.1:)\d+/g,
    (old) => ports[old],
  );
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${kind};`)
    .join(' ');
  chmodSync(folder, 0o755);
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid pid; events {} http { access_log off; ${temporary}\n${site}}`,
  );
  startProcess('nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { env });
  const url = `http://127.0.0.1:${port}`;
  await until(() => fetch(`${url}/healthz`).catch(() => false));
  return url;
}

describe('two replicas behind nginx', () => {
  for (const signal of ['SIGTERM', 'SIGKILL']) {
    it(`lose no small request when one gets ${signal} under load`, async () => {
      const replicas = [await startServer({ LOG_LEVEL: 'info' }), await startServer()];
      const url = await startNginx(replicas);
      const answers = [];
      let sent = 0;
      let last = 50_000;
      const clients = Array.from({ length: 16 }, async (_, i) => {
        const request =
          i % 2
            ? [`${url}/v1/factorial/5`]
            : [`${url}/v1/text/numbers`, { method: 'POST', body: '{"text":"120"}' }];
        while (sent++ < last) answers.push(await fetch(...request).then((answer) => answer.text(), String));
      });

      await until(() => replicas[0].stdout.split('\n').length > 200);
      replicas[0].child.kill(signal);
      await replicas[0].exited;
      assert.ok(sent < last, 'the load ended before the replica did');
      last = sent + 1000;
      await Promise.all(clients);
      assert.deepEqual(
        answers.filter((text) => !text.includes('"120"')),
        [],
      );
    });
  }

  for (const [env, path, body, status] of [
    [{}, '/v1/match', deepEquality, 200],
    [{ WORKER_MEMORY_MB: '128' }, '/v1/match/classify', () => `{"value":${manyArrays(1e7)}}`, 500],
  ]) {
    it(`both go on serving after a huge body for ${path}`, async () => {
      const replicas = [await startServer(env), await startServer(env)];
      assert.equal((await post({ url: await startNginx(replicas) }, path, body())).status, status);
      for (const replica of replicas) assert.equal(await statusOf(replica, '/v1/factorial/10000'), 200);
    });
  }

  it("keep the client's request id, and make one up if it has none", async () => {
    const url = await startNginx([await startServer(), await startServer()]);
    const idFor = async (headers) => (await fetch(`${url}/healthz`, { headers })).headers.get('x-request-id');
    assert.equal(await idFor({ 'x-request-id': 'trace-7' }), 'trace-7');
    assert.match(await idFor({}), /^[\da-f]{32}$/);
  });

  it('answer an oversized body with a problem, and pass on that a stream was cut off', async () => {
    const replicas = [await startServer(), await startServer()];
    const url = await startNginx(replicas);
    const refused = await fetch(`${url}/v1/ini/parse`, { method: 'POST', body: Buffer.alloc(11e6) });
    assert.equal(refused.headers.get('content-type'), 'application/problem+json');
    assert.equal((await refused.json()).code, 'body_too_large');

    const stream = await fetch(`${url}/v1/primes?to=1e10`, { headers: { accept: 'text/plain' } });
    for (const { child } of replicas) child.kill('SIGKILL');
    await assert.rejects(stream.text());
  });
});
