import { z } from 'zod';
import type { Endpoint } from '../operations/endpoints';
import type { Definition } from '../definition';
import { asZod, type Schema } from '../input/schema';
import type { Description } from '../operations/operation';
import { fillPath, parameterNamesOf } from '../operations/path-pattern';
import {
  codeOfStatus,
  type ErrorStatuses,
  errorStatusesOf,
  PROBLEM_TYPE,
  problemSchema,
} from '../errors/problem';

type Errors = NonNullable<Description['errors']>;
type Described = Endpoint & { description: Description };

const RESOURCE_ERRORS: Errors = [
  'invalid_input',
  'unauthorized',
  'limit_exceeded',
  'rate_limited',
  'internal_error',
  'overloaded',
  'deadline_exceeded',
];
const BODY_ERRORS: Errors = ['request_timeout', 'body_too_large', 'unsupported_encoding'];
const FORM_WITH_FILE = {
  type: 'object',
  properties: { file: { type: 'string', format: 'binary' } },
  required: ['file'],
};
const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

export function openApiDocument(definition: Definition, endpoints: Endpoint[]): object {
  const statuses = errorStatusesOf(definition.resources);
  const described = endpoints.filter(isDescribed);
  const takenIds = new Set<string>();
  const paths: Record<string, Record<string, object>> = {};
  for (const endpoint of described) {
    const path = fillPath(endpoint.path, (name) => `{${name}}`);
    const operationId = uniqueId(endpoint, takenIds);
    takenIds.add(operationId);
    paths[path] = { ...paths[path], [endpoint.method]: { operationId, ...describe(endpoint, statuses) } };
  }

  const ownCodes = described.flatMap(({ description }) => description.errors ?? []).map(codeOf);
  const problem = problemSchema([...new Set([...Object.keys(statuses), ...ownCodes])]);
  const { name, version, description, license } = definition;
  return {
    openapi: '3.1.0',
    info: { title: name, version, description, license: license && { name: license, identifier: license } },
    paths,
    components: {
      schemas: { Problem: jsonSchema(problem, 'output') },
      securitySchemes: {
        apiKey: { type: 'http', scheme: 'bearer', description: 'Needed only if API_KEYS is set.' },
      },
    },
  };
}

function isDescribed(endpoint: Endpoint): endpoint is Described {
  return endpoint.description !== undefined && METHODS.includes(endpoint.method);
}

/** `GET /v1/notes/:id` is getNotesById. Only paths that differ in nothing but punctuation need a number. */
function uniqueId({ method, path, description }: Described, taken: Set<string>): string {
  const words = wordsOf(fillPath(path, (name) => `by/${name}`));
  const capitalized = words.map((word) => word[0].toUpperCase() + word.slice(1));
  const base = description.operationId ?? method + capitalized.join('');
  let id = base;
  for (let number = 2; taken.has(id); number++) id = `${base}${number}`;
  return id;
}

function wordsOf(path: string): string[] {
  return path.replace(/^\/v1\b/, '').match(/\w+/g) ?? [];
}

function describe({ path, description }: Described, statuses: ErrorStatuses): object {
  const { summary, body, fileExample, status = 200, answer, otherType, example } = description;
  const isResource = /^\/v1\b/.test(path);
  const errors = [
    ...(isResource ? RESOURCE_ERRORS : []),
    ...(body ? BODY_ERRORS : []),
    ...(description.errors ?? []),
  ];
  const firstWord = isResource ? wordsOf(path).at(0) : undefined;
  const text = { schema: { type: 'string' } };
  return {
    tags: [description.tag ?? firstWord ?? 'operations'],
    summary,
    security: errors.includes('unauthorized') ? [{}, { apiKey: [] }] : [],
    parameters: [...describeParameters(path, description), ...describeHeaders(description)],
    requestBody: body && {
      required: true,
      content: {
        'application/json': { schema: jsonSchema(body, 'input'), example: example?.body },
        'text/plain': fileExample && { ...text, example: fileExample },
        'multipart/form-data': fileExample && { schema: FORM_WITH_FILE },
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
      ...describeErrors(errors, statuses),
    },
  };
}

function describeParameters(path: string, { parameters, example }: Description): object[] {
  const { properties = {}, required = [] } = parameters ? jsonSchema(parameters, 'input') : {};
  const inPath = parameterNamesOf(path);
  const names = new Set([...Object.keys(properties), ...inPath]);
  return Array.from(names, (name) => ({
    name,
    in: inPath.includes(name) ? 'path' : 'query',
    required: inPath.includes(name) || required.includes(name),
    schema: properties[name] ?? { type: 'string' },
    example: example?.parameters?.[name],
  }));
}

/** An example's headers may be secrets, so only their names are given. OpenAPI ignores the three left out. */
function describeHeaders({ example }: Description): object[] {
  return Object.keys(example?.headers ?? {})
    .filter((name) => !/^(?:accept|content-type|authorization)$/i.test(name))
    .map((name) => ({ name, in: 'header', required: false, schema: { type: 'string' } }));
}

function describeErrors(errors: Errors, statuses: ErrorStatuses): object {
  const content = { [PROBLEM_TYPE]: { schema: { $ref: '#/components/schemas/Problem' } } };
  const statusOf = (error: Errors[number]) => (typeof error === 'number' ? error : statuses[error]);
  const responses: Record<number, object> = {};
  for (const status of errors.map(statusOf)) {
    const codes = new Set(errors.filter((error) => statusOf(error) === status).map(codeOf));
    responses[status] = { description: [...codes].join(' or '), content };
  }
  return responses;
}

function codeOf(error: Errors[number]): string {
  return typeof error === 'number' ? codeOfStatus(error) : error;
}

function jsonSchema(schema: Schema, io: 'input' | 'output'): z.core.JSONSchema.JSONSchema {
  const converted = z.toJSONSchema(asZod(schema), {
    io,
    unrepresentable: 'any',
    // zod leaves out the default of a field that is transformed, as ours are when they read text.
    override({ zodSchema, jsonSchema: part }) {
      if (zodSchema instanceof z.ZodDefault) part.default = zodSchema.def.defaultValue;
    },
  });
  return { ...converted, $schema: undefined };
}
