import assert from 'node:assert/strict';
import childProcess from 'node:child_process';
import sinon from 'sinon';
import { metricOf, statusOf } from '../../support/http';
import { until } from '../../support/server-process';
import { job, SLOW, startService } from '../fixture';

const { spawn } = childProcess;

function throwNoMemory() {
  throw Object.assign(new Error('spawn ENOMEM'), { code: 'ENOMEM' });
}

describe('a worker that cannot start', () => {
  afterEach(() => sinon.restore());

  for (const [failure, failingSpawn, reason] of [
    ['throws', throwNoMemory, 'spawn ENOMEM'],
    ['has no program', (program, args, options) => spawn(`${program}-gone`, args, options), 'ENOENT'],
    [
      'has no script',
      (program, args, options) => spawn(program, [`${args.at(-1)}-gone`], options),
      'Cannot find module',
    ],
  ]) {
    it(`fails /readyz and is logged, and its queue waits, when spawn ${failure}`, async () => {
      const server = await startService();
      // What the worker prints as it fails is passed on.
      sinon.stub(process.stderr, 'write');
      const logError = sinon.stub(server.logger, 'error');
      const stub = sinon.stub(childProcess, 'spawn').callsFake(failingSpawn);
      const waiting = job(server, { cost: SLOW });
      await until(async () => (await statusOf(server, '/readyz')) === 503);
      sinon.assert.calledWithMatch(logError, { reason: sinon.match(reason) });
      assert.equal((await job(server, {})).status, 200);

      stub.restore();
      assert.equal((await waiting).status, 200);
      assert.equal(await statusOf(server, '/readyz'), 200);
      assert.ok((await metricOf(server, 'thinroute_worker_restarts_total')) > 0);
    });
  }
});
