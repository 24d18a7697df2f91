import { z } from 'zod';
import { ThinrouteError } from '../../errors';
import { backwardsRange, readInteger } from '../../common/integer';
import { LIMITS } from '../../limits';

/* The zod fields that request schemas and settings are built from. */

/** A field that is parsed by a behaviour's own function. It keeps the message and the code of that function's error. */
export function readWith<T>(name: string, read: (input: unknown) => T) {
  return z.unknown().transform((input, context) => {
    try {
      if (input !== undefined) return read(input);
      context.addIssue({ code: 'custom', message: `${name} is required` });
    } catch (error) {
      if (!(error instanceof ThinrouteError)) throw error;
      context.addIssue({ code: 'custom', message: error.message, params: { code: error.code } });
    }
    return z.NEVER;
  });
}

/** The zod schema that `integer` returns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface has a name that declarations can use
export interface IntegerSchema extends z.ZodType<number> {}

/**
 * A zod schema for a whole number. It also accepts text such as `1e6` and `1_000`, so it suits path and query
 * parameters.
 * @param name The field's name in error messages.
 * @param range The inclusive bounds. `min` defaults to 0. A number below `min` gets a 400, and one above `max` a 422.
 * @example z.strictObject({ limit: integer('limit', { min: 1, max: 100 }).default(20) })
 */
export function integer(name: string, range: { min?: number; max: number }): IntegerSchema {
  const field = readWith(name, (input) => readInteger(input, name, range));
  return field.meta({ type: 'integer', minimum: range.min ?? 0, maximum: range.max });
}

const lowerCase = (input: unknown) => (typeof input === 'string' ? input.trim().toLowerCase() : input);

export function choice<const T extends string>(choices: readonly T[]) {
  return z.preprocess(lowerCase, z.enum(choices));
}

const BOOLEANS = new Map<unknown, boolean>([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

export const flag = z.preprocess((input) => BOOLEANS.get(lowerCase(input)) ?? input, z.boolean());

/** A required field that accepts any JSON value, including `null`. */
export const anyValue = z.unknown().nonoptional();

/** An array of at most `max` elements. Validation stops at the hundredth invalid element, so that it fails quickly. */
export function boundedArray<Element extends z.ZodType>(element: Element, max: number) {
  return z.preprocess((input, context) => {
    if (!Array.isArray(input)) return input;
    if (input.length > max) {
      context.addIssue({
        code: 'too_big',
        origin: 'array',
        maximum: max,
        params: { code: 'limit_exceeded' },
      });
      return z.NEVER;
    }
    let invalidCount = 0;
    for (const [i, item] of input.entries()) {
      if (!element.safeParse(item).success) invalidCount++;
      if (invalidCount === LIMITS.listedErrors) return input.slice(0, i + 1) as unknown;
    }
    return input as unknown;
  }, z.array(element).max(max));
}

export const digits = z.string().regex(/^\d+$/);

/** A zod check that `from` is not greater than the optional `to`. */
export function checkRangeOrder({
  value: { from, to },
  issues,
}: z.core.ParsePayload<{ from: number; to?: number }>): void {
  if (issues.length > 0 || to === undefined || from <= to) return;
  issues.push({ code: 'custom', input: from, path: ['from'], message: backwardsRange(from, to) });
}
