import { z } from 'zod';
import type { ErrorCode } from '../../src/errors';
import type { Description, Endpoint } from '../support/operation';
import { PROBLEM_TYPE, problemSchema, STATUS_OF } from '../support/problem';
import { VERSION } from '../support/version';

const BEHAVIOUR_ERRORS: ErrorCode[] = [
  'invalid_input',
  'unauthorized',
  'limit_exceeded',
  'rate_limited',
  'internal_error',
  'overloaded',
  'deadline_exceeded',
];
const BODY_ERRORS: ErrorCode[] = ['request_timeout', 'body_too_large', 'unsupported_encoding'];

export function openApiDocument(endpoints: Endpoint[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { method, path, description } of endpoints)
    if (description)
      (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {})[method] = describe(method, path, description);
  return {
    openapi: '3.1.0',
    info: {
      title: 'thinroute',
      version: VERSION,
      description: 'Exact factorials and primes, pattern matching, text search and INI files.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    paths,
    components: {
      schemas: { Problem: jsonSchema(problemSchema, 'output') },
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: 'Needed only if API_KEYS is set.' },
      },
    },
  };
}

function describe(method: string, path: string, operation: Description): object {
  const { summary, body, fileExample, status = 200, answer, otherType, example } = operation;
  const isBehaviour = path.startsWith('/v1/');
  const errors = [
    ...(isBehaviour ? BEHAVIOUR_ERRORS : []),
    ...(body ? BODY_ERRORS : []),
    ...(operation.errors ?? []),
  ];
  const words = path.replace('/v1', '').match(/(?<![:\w])\w+/g)!;
  const text = { schema: { type: 'string' } };
  return {
    operationId: method + words.map((word) => word[0].toUpperCase() + word.slice(1)).join(''),
    tags: [isBehaviour ? words[0].replace(/factorials|binomial/, 'factorial') : 'operations'],
    summary,
    security: errors.includes('unauthorized') ? [{}, { apiKey: [] }] : [],
    parameters: describeParameters(path, operation),
    requestBody: body && {
      required: true,
      content: {
        'application/json': { schema: jsonSchema(body, 'input'), example: example?.body },
        'text/plain': fileExample && { ...text, example: fileExample },
      },
    },
    responses: {
      [status]: {
        description: 'The answer',
        content: {
          'application/json': answer && { schema: jsonSchema(answer, 'output') },
          ...(otherType && { [otherType]: text }),
        },
      },
      ...describeErrors(errors),
    },
  };
}

function describeParameters(path: string, { parameters, example }: Description): object[] {
  const { properties = {}, required = [] } = parameters ? jsonSchema(parameters, 'input') : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: path.split('/').includes(`:${name}`) ? 'path' : 'query',
    required: required.includes(name),
    schema,
    example: example?.parameters?.[name],
  }));
}

function describeErrors(codes: ErrorCode[]): object {
  const content = { [PROBLEM_TYPE]: { schema: { $ref: '#/components/schemas/Problem' } } };
  const named = (status: number) => codes.filter((code) => STATUS_OF[code] === status).join(' or ');
  return Object.fromEntries(
    codes.map((code) => [STATUS_OF[code], { description: named(STATUS_OF[code]), content }]),
  );
}

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.JSONSchema {
  return { ...z.toJSONSchema(schema, { io, unrepresentable: 'any' }), $schema: undefined };
}
