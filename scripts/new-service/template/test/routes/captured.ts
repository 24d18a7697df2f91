import express from 'express';
import sinon from 'sinon';
import { callAction, capture } from 'thinroute/fakes';
import { RESOURCES } from '../../routes/resources';

afterEach(() => sinon.restore());

/**
 * Runs a route's action alone, on a fake request and response, with no middleware. The routers get `dependencies`.
 * The other options are callAction's, such as `params`, `query`, `body` and `locals`.
 */
export function call(method, path, { dependencies = {}, ...options } = {}) {
  // Every resource is mounted, so that route-coverage sees the routes that no test runs.
  const app = express();
  for (const resource of RESOURCES) app.use(resource.path, resource.router(dependencies));
  return callAction(capture(app).getRouteAction(method, path), options);
}
