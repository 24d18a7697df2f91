import type { Response } from 'express';
import type { Logger } from 'pino';
import { runnerOf } from '../operations/runner';

/**
 * Returns a pino logger that adds the request's id to each line. If the action runs outside a service, as in a route
 * test, the logger is silent.
 * @example logFor(req).info({ order: order.id }, 'order placed');
 */
export function logFor(req: { res?: object }): Logger {
  const res = Object(req.res) as Response;
  return runnerOf(res).loggerFor(res);
}
