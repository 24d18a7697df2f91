import type { ErrorCode } from '../../errors';
import { checkKeys } from '../check-keys';
import { asZod, type Schema } from '../input/schema';

/** What a route takes and gives. It makes the route's part of the OpenAPI document. */
export interface Description {
  /** One line on what the route does. */
  summary: string;
  /** Made from the method and the path, unless given. */
  operationId?: string;
  /** The path's first word after `/api` and a version, unless given. */
  tag?: string;
  /** The names of the definition's `securitySchemes`, any one of which will do. Your middleware enforces it. */
  security?: readonly string[];
  /** A zod object of the path's and the query's parameters, for `readParameters`. */
  parameters?: Schema<object>;
  /** The schema of the body, for `readBody`. With this, `operation` reads the body, unless there is a `bodyType`. */
  body?: Schema;
  /** The media type of a body that your own parser reads, such as `multipart/form-data`. */
  bodyType?: string;
  /** Keeps `readBody` from rounding a long number. `integer` then sees every digit, and `z.number()` refuses it. */
  exactNumbers?: boolean;
  /** The body may also be a file's bytes, such as these, or a form with that file. */
  fileExample?: string;
  /** The status of a success: 200 unless given. */
  status?: number;
  /** The schema of a JSON success. It types `res.json` in the action, and CHECK_RESPONSES holds the route to it. */
  response?: Schema;
  /** The old name of `response`. */
  answer?: Schema;
  /** The media type of a success that is not JSON. */
  otherType?: string;
  /** A request that succeeds, for `/docs` to offer. The values of its headers are not published. */
  example?: {
    parameters?: Record<string, unknown>;
    headers?: Record<string, string>;
    body?: unknown;
  };
  /** Errors beyond those that any route of its kind can give, by their code or their status. */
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
