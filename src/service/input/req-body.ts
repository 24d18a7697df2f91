import type { Request } from 'express';
import { withStatus } from '../errors/with-status';
import { type Body, bodyOf, parsedBodyOf } from './body';

/*
 * Provides a lazy `req.body` for a body that `operation` has read, so that a heavy action's body is parsed only in
 * its worker.
 */

const IS_EXPOSED = Symbol.for('thinroute.isBodyExposed');

export function isExposed(req: Request): boolean {
  return IS_EXPOSED in req;
}

/** Makes `req.body` parse the body when it is first read. From then on it is an ordinary property. */
export function exposeBody(req: Request, body: Body): void {
  Object.assign(req, { [IS_EXPOSED]: true });
  // In a worker, `req.body` is already set if middleware has read or replaced it.
  if (req.body !== undefined) return;
  const set = (value: unknown) =>
    Object.defineProperty(req, 'body', { value, writable: true, enumerable: true, configurable: true });
  const get = () => {
    // Invalid JSON throws only on the first read, so that error middleware can inspect the request.
    set(undefined);
    try {
      set(withStatus(() => asExpressParsesIt(req, body)));
    } catch (error) {
      // A logger may read it after the response, where a throw would end the process.
      if (!req.res?.headersSent) throw error;
    }
    return req.body as unknown;
  };
  // It is not enumerable yet, so that listing the request's properties does not parse it.
  Object.defineProperty(req, 'body', { get, set, enumerable: false, configurable: true });
}

function asExpressParsesIt(req: Request, body: Body): unknown {
  if (body.length > 0) return body.json;
  return req.is('json') ? {} : undefined;
}

/** The body's JSON, with any change that middleware has made to `req.body`. */
export function jsonBodyOf(req: Request): unknown {
  // If `req.body` is undefined, parsing the body throws an error that says why.
  if (req.body === undefined) return bodyOf(req).json;
  return isExposed(req) ? req.body : parsedBodyOf(req).json;
}
