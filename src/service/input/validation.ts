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
import { isExposed, jsonOf } from './req-body';
import { asZod, parseSync, type Schema } from './schema';

const noParameters = z.strictObject({});

/**
 * Validates the path's and the query's parameters together. Where the schema wants an array, a number or a boolean,
 * the text is read as one.
 * @throws InvalidInputError, which has `status` 400, or LimitExceededError with 422 for an `integer` past its `max`.
 */
export function readParameters<Output>(schema: Schema<Output>, req: IncomingMessage): Output {
  const { params, query } = req as Request;
  return withStatus(() => validate(schema, parametersFor(asZod(schema), params, query), 'parameter'));
}

/**
 * Validates the JSON body. If the route's description has no `parameters`, any query is an error too.
 * @throws InvalidInputError, which has `status` 400, or LimitExceededError with 422 for input past a limit.
 */
export function readBody<Output>(schema: Schema<Output>, request: IncomingMessage): Output {
  const req = request as Request;
  const { refusesQuery, hasExactNumbers, isOtherType } = bodyRulesOf(schema);
  return withStatus(() => {
    if (refusesQuery) validate(noParameters, req.query, 'parameter');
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
  return isOtherType && !req.is(['json', '+json']) ? req.body : jsonOf(req);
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
  const faults = issues.flatMap((issue): Fault[] => {
    if (issue.code !== 'unrecognized_keys')
      return [{ message: messageOf(issue, input), ...locationOf(issue.path) }];
    const keys = issue.keys.slice(0, LIMITS.listedErrors);
    return keys.map((key) => ({
      message: `unknown ${noun} ${quote(key)}`,
      ...locationOf([...issue.path, key]),
    }));
  });
  const detail = faults.slice(0, 3).map((fault) => fault.message);
  const ErrorClass = issues.every(isPastLimit) ? LimitExceededError : InvalidInputError;
  throw new ErrorClass(detail.join('; '), faults.slice(0, LIMITS.listedErrors));
}
