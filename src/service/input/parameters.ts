import type { z } from 'zod';
import { getOwn, setOwn } from '../../common/records';
import { InvalidInputError, quote } from '../../errors';

/* A path and a query have only text. This makes arrays, numbers and booleans of it, where the schema wants those. */

/** The members of zod's definitions that lead to other schemas. */
interface Def {
  type: string;
  shape?: Record<string, z.core.$ZodType>;
  innerType?: z.core.$ZodType;
  element?: z.core.$ZodType;
  options?: z.core.$ZodType[];
  in?: z.core.$ZodType;
  out?: z.core.$ZodType;
}

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const BOOLEANS: Record<string, boolean> = { true: true, false: false };

/** The path's and the query's parameters together, ready for the schema to validate. */
export function parametersFor(schema: z.ZodType, params: object, query: Record<string, unknown>): object {
  const fields = fieldsOf(schema);
  const parameters: Record<string, unknown> = {};
  for (const name of Object.keys(query)) {
    const field = fields.get(name);
    const isRepeated = Array.isArray(query[name]) && !(field && takesArray(field));
    if (isRepeated || Object.hasOwn(params, name)) throw repeated(name);
    setOwn(parameters, name, query[name]);
  }
  Object.assign(parameters, params);
  for (const [name, field] of fields)
    if (Object.hasOwn(parameters, name)) parameters[name] = fromText(field, parameters[name]);
  return parameters;
}

function repeated(parameter: string): InvalidInputError {
  const message = `the parameter ${quote(parameter)} is given more than once`;
  return new InvalidInputError(message, [{ message, parameter }]);
}

const fieldsBySchema = new WeakMap<z.ZodType, Map<string, Def>>();

/** What each parameter's schema takes as its input. Every request needs this, so it is worked out once. */
function fieldsOf(schema: z.ZodType): Map<string, Def> {
  if (!fieldsBySchema.has(schema)) {
    const fields = Object.entries(inputDefOf(schema).shape ?? {});
    fieldsBySchema.set(schema, new Map(fields.map(([name, field]) => [name, inputDefOf(field)])));
  }
  return fieldsBySchema.get(schema)!;
}

function fromText({ type, element }: Def, value: unknown): unknown {
  if (element) return [value].flat().map((each) => fromText(inputDefOf(element), each));
  if (typeof value !== 'string') return value;
  if (type === 'number' && DECIMAL.test(value)) return Number(value);
  if (type === 'boolean') return getOwn(BOOLEANS, value) ?? value;
  return value;
}

function takesArray({ type, options = [], out }: Def): boolean {
  const inner = out ? [out] : options;
  return type === 'array' || type === 'tuple' || inner.map(inputDefOf).some(takesArray);
}

/** Looks through `optional`, `default`, `transform` and their kin. It stops at `preprocess`, which takes anything. */
function inputDefOf(schema: z.core.$ZodType): Def {
  const def = schema._zod.def as Def;
  const inner = def.innerType ?? def.in;
  return inner && inner._zod.def.type !== 'transform' ? inputDefOf(inner) : def;
}
