import type { z } from 'zod';
import type { Body } from './body';
import { readJsonBody } from './input';
import { encodeJson } from './json';

/** Work that may run on another thread, so its input and output are plain data. */
export interface Job<Input, Output> {
  /** Whether it could hold up the event loop for more than a few milliseconds. */
  isHeavy(input: Input): boolean;
  run(input: Input): Output;
}

const LARGEST_INLINE_BODY = 16 * 1024;

export function job<Input, Output>(run: (input: Input) => Output, isHeavy: (input: Input) => boolean) {
  return { run, isHeavy } satisfies Job<Input, Output>;
}

/**
 * A job from a JSON body's bytes to its answer's bytes. Parsing, checking and printing a large body cost
 * as much as the work itself, so they go to the worker with it. `isCostly` is for small bodies that can
 * ask for much.
 */
export function jsonJob<Schema extends z.ZodType>(
  schema: Schema,
  answer: (fields: z.output<Schema>) => unknown,
  isCostly?: (fields: z.output<Schema>, bytes: number) => boolean,
): Job<Body, Uint8Array> {
  return job(
    (body: Body) => encodeJson(answer(readJsonBody(schema, body))),
    (body) =>
      body.bytes.length > LARGEST_INLINE_BODY ||
      Boolean(isCostly?.(readJsonBody(schema, body), body.bytes.length)),
  );
}
