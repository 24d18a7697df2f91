import { circusState, explainInJest } from './explaining/jest';
import { explainInOldMocha } from './explaining/mocha';
import { explainInNodeTest } from './explaining/node-test';
import { isVitest } from './explaining/report';
import { recordRequests } from './explaining/requests';
import { warnOfUnknownRunner } from './explaining/unknown-runner';
import { explainInVitest } from './explaining/vitest';

/* A test runner loads this before the tests. A test that fails then also prints its requests. */

export { mochaHooks } from './explaining/mocha';

const state = circusState();
if (state) explainInJest(state, recordRequests());
else if (isVitest()) explainInVitest(recordRequests());
else if ('JEST_WORKER_ID' in process.env && 'expect' in globalThis) warnOfUnknownRunner();
else {
  // node:test and a newer mocha show themselves only later.
  recordRequests();
  explainInOldMocha();
  explainInNodeTest();
  warnOfUnknownRunner();
}
