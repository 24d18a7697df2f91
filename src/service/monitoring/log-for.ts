import type { Response } from 'express';
import type { Logger } from 'pino';
import { runnerOf } from '../operations/runner';

/**
 * A pino logger whose lines have the request's id. In an action that runs with no service, it is silent.
 * @example logFor(req).info({ order: order.id }, 'order placed');
 */
export function logFor(req: { res?: object }): Logger {
  const res = Object(req.res) as Response;
  return runnerOf(res).loggerFor(res);
}
