import express from 'express';
import sinon from 'sinon';
import { callAction, capture } from '../../fakes';
import { resourceMounts, withBuiltInRoutes } from '../../src/service/resources/mounts';
import { RESOURCES } from '../../routes/resources';

/** The fakes that the routers get in place of the running service. */
export const data = {};
export const health = {
  isShuttingDown: sinon.stub(),
  checkReady: sinon.stub(),
  hasWorkers: sinon.stub(),
  metrics: sinon.stub(),
};

const app = express();
const mounts = resourceMounts(RESOURCES, {}, () => data);
const { builtIn, endpoints } = withBuiltInRoutes({ name: 'thinroute', resources: RESOURCES }, mounts, health);
for (const { path, router } of mounts) app.use(path, router);
app.use(builtIn);
const routes = capture(app);

afterEach(() => sinon.restore());

/** Runs a route's action alone, on a fake request and response. */
export function call(method, path, options = {}) {
  return callAction(routes.getRouteAction(method, path, mountOf(path)), { method, ...options });
}

/** `/` is both a full path and a relative path in many routers, so the mount path is needed to tell them apart. */
function mountOf(path) {
  const ownPath = endpoints.find((endpoint) => endpoint.path === path)?.route.path;
  if (typeof ownPath !== 'string') return undefined;
  return ownPath === '/' ? path : path.slice(0, -ownPath.length);
}
