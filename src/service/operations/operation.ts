import type { NextFunction, RequestHandler, Response } from 'express';
import createError from 'http-errors';
import type { IncomingMessage } from 'node:http';
import { setBodyRules } from '../input/body-rules';
import type { Schema } from '../input/schema';
import { checkDescription, type Description, responseSchemaOf } from './description';
import { runnerOf } from './runner';

/**
 * The type of the body that an action may send, given its route's description. It is `any` if the description has no
 * `response` schema.
 */
export type ResponseBody<Given> = Given extends
  { response: Schema<infer Json> } | { answer: Schema<infer Json> }
  ? Json | (Given extends { otherType: string } ? string | Uint8Array : never)
  : // eslint-disable-next-line @typescript-eslint/no-explicit-any -- this is Express's own default
    any;

/** The compiler reports unknown keys only in an inline object literal, and a description is seldom written inline. */
type NoOtherKeys<Given> = {
  [Key in Exclude<keyof Given, keyof Description>]: 'is not a key of a description';
};

// Express infers the action's types from the handlers before it. With `req` typed as a plain IncomingMessage, it
// still infers `req.params` from the path.
/**
 * Middleware that describes its route for OpenAPI, and reads the body if the description has `body` and no
 * `bodyType`. The description's `response` types `res.json` in the action. It does not validate the input: call
 * `readParameters` and `readBody` for that.
 * @throws TypeError for an unknown key, a schema that was not made with zod 4, both `response` and `answer`, or a
 * `body` schema that another route uses with a different `exactNumbers`.
 * @example router.get('/:id', operation({ summary: 'One order', response: order }), showOrder);
 */
export function operation<Given extends Description>(
  description: Given & NoOtherKeys<Given>,
): (req: IncomingMessage, res: Response<ResponseBody<Given>>, next: NextFunction) => unknown;
export function operation(description: Description): unknown {
  checkDescription(description);
  const { parameters, body, bodyType, exactNumbers = false } = description;
  const isOtherType = bodyType !== undefined && !/[/+]json$/.test(bodyType);
  if (body) setBodyRules(body, { rejectsQuery: !parameters, hasExactNumbers: exactNumbers, isOtherType });
  const readsBody = body !== undefined && bodyType === undefined;
  const response = responseSchemaOf(description);

  const middleware: RequestHandler = async (req, res, next) => {
    if (isOtherType && req.is(bodyType) === false) throw createError(415, `send the body as ${bodyType}`);
    const runner = runnerOf(res);
    if (response) runner.expectResponse(req, res, response);
    // This awaits even with no body. All the requests of one event-loop turn are then routed before any action
    // runs, which is quicker.
    await (readsBody ? runner.readBody(req, res) : undefined);
    next();
  };
  return Object.assign(middleware, { description });
}
