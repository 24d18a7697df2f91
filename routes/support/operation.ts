import type { z } from 'zod';
import type { ErrorCode } from '../../src/errors';

/** What the OpenAPI document, the 405 answers and the metric labels know about a route. */
export interface Operation {
  method: 'get' | 'post';
  /** In Express's syntax, from the app's root. */
  path: string;
  summary: string;
  parameters?: z.ZodObject;
  body?: z.ZodType;
  /** The body may also be a file's bytes, such as these. */
  fileExample?: string;
  /** The JSON answer, if there is one. */
  answer?: z.ZodType;
  /** The media type of the answer when it is not JSON. */
  otherType?: string;
  example?: { parameters?: Record<string, string | number>; body?: unknown };
  /** Errors beyond those that any route of its kind can give. */
  errors?: ErrorCode[];
}
