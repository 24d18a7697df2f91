import type { z } from 'zod';
import { getOwn } from '../../common/records';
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
  const { arrays, conversions } = planFor(schema);
  const names = Object.keys(query);
  for (const name of names) {
    const isRepeated = Array.isArray(query[name]) && !arrays.has(name);
    if (isRepeated || Object.hasOwn(params, name)) throw repeated(name);
  }
  // Copying is a large part of a small request's work.
  if (names.length === 0 && conversions.length === 0) return params;

  const parameters: Record<string, unknown> = { ...query, ...params };
  for (const [name, field] of conversions)
    if (Object.hasOwn(parameters, name)) parameters[name] = fromText(field, parameters[name]);
  return parameters;
}

function repeated(parameter: string): InvalidInputError {
  const message = `the parameter ${quote(parameter)} is given more than once`;
  return new InvalidInputError(message, [{ message, parameter }]);
}

interface Plan {
  /** The parameters that may be repeated. */
  arrays: Set<string>;
  /** Those that `fromText` has to read. */
  conversions: [name: string, field: Def][];
}

const plans = new WeakMap<z.ZodType, Plan>();

function planFor(schema: z.ZodType): Plan {
  const known = plans.get(schema);
  if (known) return known;
  const plan: Plan = { arrays: new Set(), conversions: [] };
  for (const [name, field] of Object.entries(inputDefOf(schema).shape ?? {})) {
    const def = inputDefOf(field);
    if (takesArray(def)) plan.arrays.add(name);
    if (['array', 'number', 'boolean'].includes(def.type)) plan.conversions.push([name, def]);
  }
  plans.set(schema, plan);
  return plan;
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
