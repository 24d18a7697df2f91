import type { RequestHandler } from 'express';
import type { ErrorCode } from '../../errors';
import { BODY } from '../input/body';
import type { Schema } from '../input/schema';
import { runnerOf } from './runner';

/** What the OpenAPI document says of a route. */
export interface Description {
  summary: string;
  /** Made from the method and the path, unless given. */
  operationId?: string;
  /** The path's first word, unless given. */
  tag?: string;
  parameters?: Schema<object>;
  /** With this, the body is read before the action starts. */
  body?: Schema;
  /** The body may also be a file's bytes, such as these, or a form with that file. */
  fileExample?: string;
  /** The status of a success: 200 unless given. */
  status?: number;
  /** The JSON answer, if there is one. */
  answer?: Schema;
  /** The media type of the answer when it is not JSON. */
  otherType?: string;
  /** A request that succeeds. The tests send it. The values of its headers are not published. */
  example?: {
    parameters?: Record<string, string | number>;
    headers?: Record<string, string>;
    body?: unknown;
  };
  /** Errors beyond those that any route of its kind can give, by their code or their status. */
  errors?: (ErrorCode | number)[];
}

/** Middleware that describes its route, and reads the body if the description has one. */
export function operation(description: Description): RequestHandler {
  const middleware: RequestHandler = async (req, res, next) => {
    const reading = description.body && runnerOf(res).readBody(req, res);
    // This is awaited even with no body. All the requests of one event-loop turn are then routed before any action
    // runs, which is quicker.
    const body = await reading;
    if (body) Object.assign(req, { [BODY]: body });
    next();
  };
  return Object.assign(middleware, { description });
}
