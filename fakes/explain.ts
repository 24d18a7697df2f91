import { circusState, explainInJest } from './explaining/jest';
import { explainInOldMocha } from './explaining/mocha';
import { explainInNodeTest } from './explaining/node-test';
import { isVitest } from './explaining/report';
import { recordRequests } from './explaining/requests';
import { warnOfUnknownRunner } from './explaining/unknown-runner';
import { explainInVitest } from './explaining/vitest';

/*
 * Load this module before the tests, and a test that fails also prints its requests, their responses and what
 * the app threw. Use `--require` with mocha and node:test, `setupFilesAfterEnv` with Jest, and `setupFiles`
 * with Vitest.
 */

export { mochaHooks } from './explaining/mocha';

const state = circusState();
if (state) explainInJest(state, recordRequests());
else if (isVitest()) explainInVitest(recordRequests());
else if ('JEST_WORKER_ID' in process.env && 'expect' in globalThis) warnOfUnknownRunner();
else {
  // node:test and mocha 8 or later can only be detected once they start to run tests.
  recordRequests();
  explainInOldMocha();
  explainInNodeTest();
  warnOfUnknownRunner();
}
