import mockery from 'mockery';
import sinon from 'sinon';
import { callAction, expressFake } from '../../fakes';

/** What the routers are handed in place of the running service. */
export const ruleSets = new Map();
export const health = { isReady: sinon.stub(), hasWorkers: sinon.stub(), metrics: sinon.stub() };

/** Loads the routers on the fake Express. Once only, so that `uncalledRoutes` covers the whole suite. */
function loadRoutes() {
  expressFake.reset();
  mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
  mockery.registerMock('express', expressFake);
  try {
    require('../../routes').mountRoutes(expressFake(), ruleSets, health);
    return require('../../src');
  } finally {
    mockery.deregisterAll();
    mockery.disable();
  }
}

let behaviours;

/** Stubs a function of the very copy of a behaviour that the routers loaded. */
export function stub(name) {
  const [behaviour, method] = name.split('.');
  return sinon.stub((behaviours ??= loadRoutes())[behaviour], method);
}

afterEach(() => sinon.restore());

export function call(method, path, options = {}) {
  behaviours ??= loadRoutes();
  return callAction(expressFake.getRouteAction(method, path), { method, ...options });
}
