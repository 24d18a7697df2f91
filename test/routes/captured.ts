import mockery from 'mockery';
import sinon from 'sinon';
import { callAction, expressFake } from '../../fakes';
import { JOBS } from '../../routes/jobs';

/** What the routers are handed in place of the worker pool and the running service. */
export const jobs = { run: sinon.stub() };
export const health = { isReady: sinon.stub(), metrics: sinon.stub() };

let isLoaded = false;

/** Loads the routers on the fake Express. Once only, so that `uncalledRoutes` covers the whole suite. */
function loadRoutes() {
  expressFake.reset();
  mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
  mockery.registerMock('express', expressFake);
  try {
    require('../../routes').mountRoutes(expressFake(), jobs, health);
  } finally {
    mockery.deregisterAll();
    mockery.disable();
  }
  isLoaded = true;
}

beforeEach(() => {
  for (const stub of [jobs.run, health.isReady, health.metrics]) stub.reset();
  jobs.run.callsFake(async (name, input) => JOBS[name].run(input));
});

export function call(method, path, options = {}) {
  if (!isLoaded) loadRoutes();
  return callAction(expressFake.getRouteAction(method, path), { method, ...options });
}
