import type { Request } from 'express';
import { z } from 'zod';
import { decodeText } from '../../src/encoding';
import { type Fault, InvalidInputError, LimitExceededError, quote } from '../../src/errors';
import { childPointer } from '../../src/records';
import { type Body, bodyOf } from './body';
import { parseJson } from './json';

const MOST_FAULTS = 100;

const noParameters = z.strictObject({});

/** Checks the path's and the query's parameters together. */
export function readParameters<Schema extends z.ZodType>(schema: Schema, req: Request): z.output<Schema> {
  const { params, query } = req;
  const names = Object.keys(query);
  for (const parameter of names) {
    if (!Array.isArray(query[parameter]) && !Object.hasOwn(params, parameter)) continue;
    const message = `the parameter ${quote(parameter)} is given more than once`;
    throw new InvalidInputError(message, [{ message, parameter }]);
  }
  return check(schema, names.length === 0 ? params : { ...query, ...params }, 'parameter');
}

/** The body of a request that takes all its input there. */
export function jsonBodyOf(req: Request): Body {
  readParameters(noParameters, req);
  return bodyOf(req);
}

export function readJsonBody<Schema extends z.ZodType>(
  schema: Schema,
  { bytes, charset }: Body,
): z.output<Schema> {
  const { text, encoding, damagedAt } = decodeText(bytes, charset);
  if (damagedAt !== undefined) {
    throw new InvalidInputError(
      `the body is not valid ${encoding} at position ${damagedAt}: send it as UTF-8`,
    );
  }
  if (text.trim() === '') throw new InvalidInputError('the body is empty: send a JSON object');
  return check(schema, parseJson(text), 'field');
}

function check<Schema extends z.ZodType>(schema: Schema, input: unknown, noun: 'parameter' | 'field') {
  const result = schema.safeParse(input);
  if (result.success) return result.data;

  const place = (path: PropertyKey[]) =>
    noun === 'field' ? { pointer: path.reduce<string>(childPointer, '') } : { parameter: path[0] as string };
  const issues = result.error.issues.slice(0, MOST_FAULTS);
  const faults = issues.flatMap((issue): Fault[] =>
    issue.code === 'unrecognized_keys'
      ? issue.keys
          .slice(0, MOST_FAULTS)
          .map((key) => ({ message: `unknown ${noun} ${quote(key)}`, ...place([...issue.path, key]) }))
      : [{ message: messageOf(issue, input), ...place(issue.path) }],
  );
  const detail = faults.slice(0, 3).map((fault) => fault.message);
  const Refusal = issues.every(isPastLimit) ? LimitExceededError : InvalidInputError;
  throw new Refusal(detail.join('; '), faults.slice(0, MOST_FAULTS));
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
      return issue.message;
  }
}
