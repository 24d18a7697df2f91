import type { z } from 'zod';

/**
 * A zod 4 schema that gives `Output`. The type is only this small part of zod's own, because the compiler can run
 * out of memory when it compares your copy of zod with thinroute's.
 */
export interface Schema<Output = unknown> {
  readonly '~standard': { readonly types?: { readonly output: Output } | undefined };
}

export function asZod<Output>(schema: Schema<Output>): z.ZodType<Output> {
  if ('_zod' in Object(schema)) return schema as z.ZodType<Output>;
  throw new TypeError('a schema must be made with zod 4');
}
