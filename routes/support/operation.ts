import type { RequestHandler, Router } from 'express';
import type { z } from 'zod';
import type { ErrorCode } from '../../src/errors';
import { groupBy } from '../../src/common/records';
import { BODY } from './body';
import { runnerOf } from './runner';

/** What the OpenAPI document says of a route. */
export interface Description {
  summary: string;
  parameters?: z.ZodObject;
  /** With this, the body is read before the action starts. */
  body?: z.ZodType;
  /** The body may also be a file's bytes, such as these. */
  fileExample?: string;
  /** The status of a success: 200 unless given. */
  status?: number;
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
  /** In lower case. */
  method: string;
  /** Where its router is mounted. */
  prefix: string;
  /** In Express's syntax, from the app's root. */
  path: string;
  description?: Description;
}

/** Middleware that describes its route, and reads the body if the description has one. */
export function operation(description: Description): RequestHandler {
  const middleware: RequestHandler = async (req, res, next) => {
    // This is awaited even with no body. All the requests of one event-loop turn are then routed before any action
    // runs, which is quicker.
    const body = await (description.body && runnerOf(res)?.readBody(req, res));
    if (body) Object.assign(req, { [BODY]: body });
    next();
  };
  return Object.assign(middleware, { description });
}

/** Lists one operation for each method of each route. */
export function endpointsOf(router: Router, prefix: string): Endpoint[] {
  return router.stack.flatMap(({ route }) => {
    const layers = route?.stack.filter(({ method }) => method) ?? [];
    return Array.from(
      groupBy(layers, ({ method }) => method),
      ([method, own]) => {
        const handlers = own.map(({ handle }) => handle as { description?: Description });
        const description = handlers.find((handler) => handler.description)?.description;
        return { route: route!, method, prefix, path: prefix + route!.path, description };
      },
    );
  });
}

/** In upper case, with HEAD after GET, since Express answers it too. */
export function methodsOf(endpoints: readonly Endpoint[]): string[] {
  return [
    ...new Set(
      endpoints.flatMap(({ method }) => (method === 'get' ? ['GET', 'HEAD'] : method.toUpperCase())),
    ),
  ];
}
