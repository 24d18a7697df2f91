import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { statusOf } from '../support/heavy-requests';
import { scratchFolder } from '../support/scratch';
import { startServer, until } from '../support/server-process';

describe('a worker that cannot start', () => {
  for (const [fault, reason] of [
    ['throws', 'spawn ENOMEM'],
    ['has no program', 'ENOENT'],
    ['has no script', 'Cannot find module'],
  ]) {
    it(`fails /readyz and is logged, and its queue waits, when spawn ${fault}`, async () => {
      const FAULT_FILE = join(scratchFolder(), 'fault');
      writeFileSync(FAULT_FILE, fault);
      const NODE_OPTIONS = `--require ${JSON.stringify(require.resolve('../support/failing-spawn.js'))}`;
      const server = await startServer({ WORKERS: '1', FAULT_FILE, NODE_OPTIONS });
      const waiting = statusOf(server, '/v1/factorial/10000');
      await until(async () => (await statusOf(server, '/readyz')) === 503);
      await until(() => server.stdout.includes(reason));
      assert.equal(await statusOf(server, '/v1/factorial/5'), 200);

      rmSync(FAULT_FILE);
      assert.equal(await waiting, 200);
      await until(async () => (await statusOf(server, '/readyz')) === 200);
      assert.ok((await server.metric('thinroute_worker_restarts_total')) > 0);
    });
  }
});
