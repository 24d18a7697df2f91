import type { ErrorCode } from '../../errors';
import { checkKeys } from '../check-keys';
import { asZod, type Schema } from '../input/schema';

/** Describes a route's request and responses, for `operation` and the OpenAPI document. Only `summary` is required. */
export interface Description {
  /** One line on what the route does. */
  summary: string;
  /** The OpenAPI operation id. Default: derived from the method and the path, such as `getNotesById`. */
  operationId?: string;
  /** The OpenAPI tag that groups the route. Default: the first path segment other than `api` or a version like `v1`. */
  tag?: string;
  /**
   * Names from the definition's `securitySchemes`, any one of which is enough. This only documents the route: your
   * middleware must enforce it. Default: none.
   */
  security?: readonly string[];
  /** A zod object schema for the path and query parameters, to pass to `readParameters`. */
  parameters?: Schema<object>;
  /** The schema of the body, to pass to `readBody`. If it is set and `bodyType` is not, `operation` reads the body. */
  body?: Schema;
  /**
   * The media type of a body that your own parser reads, such as `multipart/form-data`. Unless it is a JSON type, a
   * body of any other type gets a 415. Default: none, so the body is read as JSON.
   */
  bodyType?: string;
  /**
   * Whether `readBody` keeps every digit of a number that a double would round. `integer` then sees the exact number,
   * and `z.number()` rejects it. Default: false.
   */
  exactNumbers?: boolean;
  /**
   * An example of a file's content. If it is set, OpenAPI also offers the body as `text/plain` and as a form with a
   * `file` field. The action must read those itself.
   */
  fileExample?: string;
  /** The status of a successful response, for OpenAPI. The action must still set it. Default: 200. */
  status?: number;
  /**
   * The schema of a successful JSON response. It types `res.json` in the action, and with `checkResponses` or
   * CHECK_RESPONSES it is also enforced at run time.
   */
  response?: Schema;
  /** The old name of `response`. Setting both is an error. */
  answer?: Schema;
  /** The media type of a successful response that is not JSON, such as `text/plain`. */
  otherType?: string;
  /** An example of a valid request, which `/docs` shows. */
  example?: {
    /** The path and query parameters, by name. */
    parameters?: Record<string, unknown>;
    /** The request headers. Only their names are published, because the values may be secrets. */
    headers?: Record<string, string>;
    /** The request body. */
    body?: unknown;
  };
  /**
   * The route's own errors for OpenAPI, as codes or statuses, such as `[404, 409]`. The errors that every route can
   * return are listed automatically.
   */
  errors?: readonly (ErrorCode | number)[];
}

const KEYS: (keyof Description)[] = [
  'summary',
  'operationId',
  'tag',
  'security',
  'parameters',
  'body',
  'bodyType',
  'exactNumbers',
  'fileExample',
  'status',
  'response',
  'answer',
  'otherType',
  'example',
  'errors',
];

export function checkDescription(description: Description): void {
  const { summary, parameters, body, response, answer, example = {} } = description;
  const name = `the description "${summary}"`;
  checkKeys(description, KEYS, name);
  checkKeys(example, ['parameters', 'headers', 'body'], `the example of ${name}`);
  if (response && answer) throw new TypeError(`${name} has both response and its old name, answer`);
  for (const schema of [parameters, body, response, answer]) if (schema) asZod(schema);
}

export function responseSchemaOf({ response, answer }: Description): Schema | undefined {
  return response ?? answer;
}
