import type { Request } from 'express';
import { z } from 'zod';
import { type Fault, InvalidInputError, LimitExceededError, quote } from '../../errors';
import { LIMITS } from '../../limits';
import { childPointer } from '../../common/records';
import { type Body, bodyOf } from './body';
import { asZod, type Schema } from './schema';

const noParameters = z.strictObject({});

/** Checks the path's and the query's parameters together. */
export function readParameters<Output>(schema: Schema<Output>, req: Request): Output {
  const { params, query } = req;
  const names = Object.keys(query);
  for (const parameter of names) {
    if (!Array.isArray(query[parameter]) && !Object.hasOwn(params, parameter)) continue;
    const message = `the parameter ${quote(parameter)} is given more than once`;
    throw new InvalidInputError(message, [{ message, parameter }]);
  }
  return check(schema, names.length === 0 ? params : { ...query, ...params }, 'parameter');
}

/** Checks the JSON body of a request that takes no query. */
export function readBody<Output>(schema: Schema<Output>, req: Request): Output {
  check(noParameters, req.query, 'parameter');
  return checkBody(schema, bodyOf(req));
}

export function checkBody<Output>(schema: Schema<Output>, body: Body): Output {
  return check(schema, body.json, 'field');
}

export function checkFields<Output>(schema: Schema<Output>, fields: object): Output {
  return check(schema, fields, 'field');
}

function check<Output>(schema: Schema<Output>, input: unknown, noun: 'parameter' | 'field') {
  const result = asZod(schema).safeParse(input);
  if (result.success) return result.data;

  const locationOf = (path: PropertyKey[]) =>
    noun === 'field' ? { pointer: path.reduce<string>(childPointer, '') } : { parameter: path[0] as string };
  const issues = result.error.issues.slice(0, LIMITS.faults);
  const faults = issues.flatMap((issue): Fault[] => {
    if (issue.code !== 'unrecognized_keys')
      return [{ message: messageOf(issue, input), ...locationOf(issue.path) }];
    const keys = issue.keys.slice(0, LIMITS.faults);
    return keys.map((key) => ({
      message: `unknown ${noun} ${quote(key)}`,
      ...locationOf([...issue.path, key]),
    }));
  });
  const detail = faults.slice(0, 3).map((fault) => fault.message);
  const Refusal = issues.every(isPastLimit) ? LimitExceededError : InvalidInputError;
  throw new Refusal(detail.join('; '), faults.slice(0, LIMITS.faults));
}

function isPastLimit(issue: z.core.$ZodIssue): boolean {
  return issue.code === 'too_big' || (issue.code === 'custom' && issue.params?.code === 'limit_exceeded');
}

function messageOf(issue: z.core.$ZodIssue, input: unknown): string {
  const name = issue.path.join('.') || 'the body';
  const given = issue.path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)[key], input);
  if (given === undefined && issue.code !== 'custom') return `${name} is required`;
  switch (issue.code) {
    case 'invalid_type':
      return `${name} must be ${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}`;
    case 'invalid_value':
      return `${name} must be one of ${issue.values.join(', ')}`;
    case 'too_big':
      return `${name} is past the limit of ${issue.maximum}`;
    default:
      // A schema's own message names the field if it wants to. zod's never do.
      if (issue.code === 'too_small' && issue.message.startsWith('Too small')) return tooSmall(name, issue);
      return /^Invalid\b/.test(issue.message) ? `${name}: ${issue.message}` : issue.message;
  }
}

function tooSmall(name: string, { origin, minimum, inclusive }: z.core.$ZodIssueTooSmall): string {
  if (origin === 'string' || origin === 'array') return `${name} must have a length of at least ${minimum}`;
  return `${name} must be ${inclusive ? 'at least' : 'more than'} ${minimum}`;
}
