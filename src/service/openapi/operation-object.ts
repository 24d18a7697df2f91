import { codeOfStatus, type ErrorStatuses } from '../errors/statuses';
import { type Description, responseSchemaOf } from '../operations/description';
import { parameterNamesOf } from '../operations/path-pattern';
import type { JsonSchemas } from './json-schemas';

type Errors = NonNullable<Description['errors']>;

interface OperationContext {
  isResource: boolean;
  statuses: ErrorStatuses;
  schemas: JsonSchemas;
  errorContent: object;
}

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
const TEXT = { schema: { type: 'string' } };
const BYTES = { type: 'string', format: 'binary' };
const FORM_WITH_FILE = { type: 'object', properties: { file: BYTES }, required: ['file'] };

/** Builds the parameters, request body and responses of a route's OpenAPI operation. */
export function describeOperation(path: string, description: Description, context: OperationContext): object {
  const { isResource, schemas } = context;
  const requestBody = describeBody(description, schemas);
  const errors = [
    ...(isResource ? RESOURCE_ERRORS : []),
    ...(requestBody ? BODY_ERRORS : []),
    ...(description.errors ?? []),
  ];
  return {
    parameters: [...describeParameters(path, description, schemas), ...describeHeaders(description)],
    requestBody,
    responses: { ...describeSuccess(description, schemas), ...describeErrors(errors, context) },
  };
}

function describeParameters(
  path: string,
  { parameters, example }: Description,
  schemas: JsonSchemas,
): object[] {
  const { properties = {}, required = [] } = parameters ? schemas.convert(parameters, 'input') : {};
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

/**
 * Lists an example's headers by name only, because their values may be secrets. OpenAPI ignores parameters named
 * Accept, Content-Type or Authorization.
 */
function describeHeaders({ example }: Description): object[] {
  return Object.keys(example?.headers ?? {})
    .filter((name) => !/^(?:accept|content-type|authorization)$/i.test(name))
    .map((name) => ({ name, in: 'header', required: false, schema: { type: 'string' } }));
}

function describeBody({ body, bodyType, fileExample, example }: Description, schemas: JsonSchemas) {
  if (!body && !bodyType) return undefined;
  const schema = body ? schemas.convert(body, 'input') : BYTES;
  const asFile = fileExample && {
    'text/plain': { ...TEXT, example: fileExample },
    'multipart/form-data': { schema: FORM_WITH_FILE },
  };
  return {
    required: true,
    content: { [bodyType ?? 'application/json']: { schema, example: example?.body }, ...asFile },
  };
}

function describeSuccess(description: Description, schemas: JsonSchemas): object {
  const { status = 200, otherType } = description;
  const response = responseSchemaOf(description);
  const content = {
    'application/json': response && { schema: schemas.convert(response, 'output') },
    ...(otherType && { [otherType]: TEXT }),
  };
  return { [status]: { description: 'A successful response', content } };
}

function describeErrors(errors: Errors, { statuses, errorContent }: OperationContext): object {
  const statusOf = (error: Errors[number]) => (typeof error === 'number' ? error : statuses[error]);
  const responses: Record<number, object> = {};
  for (const status of errors.map(statusOf)) {
    const codes = new Set(errors.filter((error) => statusOf(error) === status).map(codeOf));
    responses[status] = { description: [...codes].join(' or '), content: errorContent };
  }
  return responses;
}

export function codeOf(error: Errors[number]): string {
  return typeof error === 'number' ? codeOfStatus(error) : error;
}
