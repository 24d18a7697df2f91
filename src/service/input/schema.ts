import type { z } from 'zod';

/**
 * A zod 4 schema whose parsed value is `Output`. This type declares only a small part of zod's, because the compiler
 * can run out of memory when it compares your copy of zod with thinroute's.
 */
export interface Schema<Output = unknown> {
  /** The Standard Schema property of every zod schema, from which `Output` is inferred. */
  readonly '~standard': { readonly types?: { readonly output: Output } | undefined };
}

export function asZod<Output>(schema: Schema<Output>): z.ZodType<Output> {
  if ('_zod' in Object(schema)) return schema as z.ZodType<Output>;
  throw new TypeError('a schema must be made with zod 4');
}

/** `safeParse`, with an error that says what to do about an async refinement. */
export function parseSync<Output>(schema: z.ZodType<Output>, input: unknown): z.ZodSafeParseResult<Output> {
  try {
    return schema.safeParse(input);
  } catch (error) {
    // This compares names, because the error's class may come from another copy of zod.
    if ((Object(error) as object).constructor.name !== '$ZodAsyncError') throw error;
    const message = 'schemas must be synchronous: move the async refine or transform into the action';
    throw Object.assign(new TypeError(message), { code: 'schemas_must_be_synchronous' });
  }
}
