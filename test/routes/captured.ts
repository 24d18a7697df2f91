import express from 'express';
import sinon from 'sinon';
import { callAction, capture } from '../../fakes';
import { createRoutes } from '../../routes';
import { RESOURCES } from '../../routes/resources';

/** What the routers are handed in place of the running service. */
export const data = {};
export const health = { isReady: sinon.stub(), hasWorkers: sinon.stub(), metrics: sinon.stub() };

const app = express();
for (const { path, router } of createRoutes(RESOURCES, () => data, health).mounts) app.use(path, router);
const routes = capture(app);

afterEach(() => sinon.restore());

/** Runs a route's action alone, on a fake request and response. */
export function call(method, path, options = {}) {
  return callAction(routes.getRouteAction(method, path), { method, ...options });
}
