import type { Request } from 'express';
import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { childPointer, isRecord } from '../../common/records';
import { type Fault, InvalidInputError, LimitExceededError, quote } from '../../errors';
import { LIMITS } from '../../limits';
import { withStatus } from '../errors/with-status';
import { type Body, bodyOf } from './body';
import { bodyRulesOf } from './body-rules';
import { isPastLimit, messageOf } from './messages';
import { fieldsFromText, parametersFor } from './parameters';
import { isExposed, jsonBodyOf } from './req-body';
import { asZod, parseSync, type Schema } from './schema';

const noParameters = z.strictObject({});

/**
 * Validates the path and query parameters as one object, and returns the parsed value. Strings are converted where
 * the schema expects an array, a number or a boolean.
 * @throws InvalidInputError, with `status` 400, for invalid parameters, or a repeated one that is not an array.
 * @throws LimitExceededError, with `status` 422, for an `integer` above its `max`.
 * @throws TypeError for a schema that is asynchronous or was not made with zod 4.
 */
export function readParameters<Output>(schema: Schema<Output>, req: IncomingMessage): Output {
  const { params, query } = req as Request;
  return withStatus(() => validate(schema, parametersFor(asZod(schema), params, query), 'parameter'));
}

/**
 * Validates the body, and returns the parsed value. The body is JSON, or what your own parser has put in `req.body`.
 * If the route's description has no `parameters`, any query parameter is an error too.
 * @throws InvalidInputError, with `status` 400, for a body that is missing, malformed or invalid.
 * @throws LimitExceededError, with `status` 422, for an `integer` above its `max`, or JSON nested over 100 levels.
 * @throws ThinrouteError, with `status` 413, for a body that decompresses to more than `maxBodyBytes`.
 * @throws TypeError for a schema that is asynchronous or was not made with zod 4.
 */
export function readBody<Output>(schema: Schema<Output>, request: IncomingMessage): Output {
  const req = request as Request;
  const { rejectsQuery, hasExactNumbers, isOtherType } = bodyRulesOf(schema);
  return withStatus(() => {
    if (rejectsQuery) validate(noParameters, req.query, 'parameter');
    if (hasExactNumbers) return readExactBody(schema, bodyOf(req));
    return validate(schema, contentOf(req, schema, isOtherType), 'field');
  });
}

function contentOf(req: Request, schema: Schema, isOtherType: boolean): unknown {
  const isParsedForm =
    !isExposed(req) &&
    isRecord(req.body) &&
    !ArrayBuffer.isView(req.body) &&
    req.is(['urlencoded', 'multipart']);
  if (isParsedForm) return fieldsFromText(asZod(schema), req.body as object);
  return isOtherType && !req.is(['json', '+json']) ? req.body : jsonBodyOf(req);
}

export function readExactBody<Output>(schema: Schema<Output>, body: Body): Output {
  return withStatus(() => validate(schema, body.exactJson, 'field'));
}

export function readFields<Output>(schema: Schema<Output>, fields: object): Output {
  return withStatus(() => validate(schema, fields, 'field'));
}

function validate<Output>(schema: Schema<Output>, input: unknown, noun: 'parameter' | 'field'): Output {
  const result = parseSync(asZod(schema), input);
  if (result.success) return result.data;

  const locationOf = (path: PropertyKey[]) =>
    noun === 'field' ? { pointer: path.reduce<string>(childPointer, '') } : { parameter: path[0] as string };
  const issues = result.error.issues.slice(0, LIMITS.listedErrors);
  const errors = issues.flatMap((issue): Fault[] => {
    if (issue.code !== 'unrecognized_keys')
      return [{ message: messageOf(issue, input), ...locationOf(issue.path) }];
    const keys = issue.keys.slice(0, LIMITS.listedErrors);
    return keys.map((key) => ({
      message: `unknown ${noun} ${quote(key)}`,
      ...locationOf([...issue.path, key]),
    }));
  });
  const detail = errors.slice(0, 3).map(({ message }) => message);
  const ErrorClass = issues.every(isPastLimit) ? LimitExceededError : InvalidInputError;
  throw new ErrorClass(detail.join('; '), errors.slice(0, LIMITS.listedErrors));
}
