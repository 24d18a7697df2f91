import type { RequestHandler, Router } from 'express';
import type { z } from 'zod';
import type { ErrorCode } from '../../src/errors';
import { hostOf } from './host';

/** What the OpenAPI document says of a route. */
export interface Description {
  summary: string;
  parameters?: z.ZodObject;
  body?: z.ZodType;
  /** The body may also be a file's bytes, such as these. */
  fileExample?: string;
  /** The JSON answer, if there is one. */
  answer?: z.ZodType;
  /** The media type of the answer when it is not JSON. */
  otherType?: string;
  example?: { parameters?: Record<string, string | number>; body?: unknown };
  /** Errors beyond those that any route of its kind can give. */
  errors?: ErrorCode[];
}

export interface Endpoint {
  /** Express's own record, which a request has as `req.route`. */
  route: object;
  method: string;
  /** In Express's syntax, from the app's root. */
  path: string;
  description?: Description;
}

/** Middleware that describes its route, and lets the host decide where the action runs. */
export function operation(description: Description): RequestHandler {
  const admit: RequestHandler = (req, res, next) => {
    const host = hostOf(res);
    if (host) host.admit(req, res, next);
    else next();
  };
  return Object.assign(admit, { description });
}

export function endpointsOf(router: Router, prefix: string): Endpoint[] {
  return router.stack.flatMap(({ route }) => {
    if (!route) return [];
    const [{ method, handle }] = route.stack;
    const { description } = handle as { description?: Description };
    return { route, method, path: prefix + route.path, description };
  });
}
