import type { z } from 'zod';
import { getOwn } from '../../common/records';
import { InvalidInputError, quote } from '../../errors';

/*
 * Path parameters, query parameters and form fields arrive as strings. This module converts them to arrays, numbers
 * and booleans where the schema expects those.
 */

/** The properties of zod's schema definitions that this module reads. */
interface Def {
  type: string;
  shape?: Record<string, z.core.$ZodType>;
  innerType?: z.core.$ZodType;
  element?: z.core.$ZodType;
  options?: z.core.$ZodType[];
  values?: unknown[];
  entries?: Record<string, unknown>;
  in?: z.core.$ZodType;
  out?: z.core.$ZodType;
}

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const BOOLEANS: Record<string, boolean> = { true: true, false: false };

/** Merges the path and query parameters, and converts them for the schema to validate. */
export function parametersFor(schema: z.ZodType, params: object, query: Record<string, unknown>): object {
  const { arrays, conversions } = planFor(schema);
  const names = Object.keys(query);
  for (const name of names) {
    const isRepeated = Array.isArray(query[name]) && !arrays.has(name);
    if (isRepeated || Object.hasOwn(params, name)) throw repeated(name);
  }
  // This avoids a copy, which would be a large part of a small request's work.
  if (names.length === 0 && conversions.length === 0) return params;
  return fieldsFromText(schema, { ...query, ...params });
}

/** Returns a copy of parameters or form fields, with strings converted to the types that the schema expects. */
export function fieldsFromText(schema: z.ZodType, given: object): object {
  const fields: Record<string, unknown> = { ...given };
  for (const [name, field] of planFor(schema).conversions)
    if (Object.hasOwn(fields, name)) fields[name] = fromText(field, fields[name]);
  return fields;
}

function repeated(parameter: string): InvalidInputError {
  const message = `the parameter ${quote(parameter)} is given more than once`;
  return new InvalidInputError(message, [{ message, parameter }]);
}

interface ConversionPlan {
  /** The parameters that may be repeated. */
  arrays: Set<string>;
  /** The parameters that `fromText` has to convert. */
  conversions: [name: string, field: Def][];
}

const plans = new WeakMap<z.ZodType, ConversionPlan>();

function planFor(schema: z.ZodType): ConversionPlan {
  const known = plans.get(schema);
  if (known) return known;
  const plan: ConversionPlan = { arrays: new Set(), conversions: [] };
  for (const [name, field] of Object.entries(inputDefOf(schema).shape ?? {})) {
    const def = inputDefOf(field);
    if (takesArray(def)) plan.arrays.add(name);
    if (['array', 'number', 'boolean'].includes(def.type) || choicesOf(def).length > 0)
      plan.conversions.push([name, def]);
  }
  plans.set(schema, plan);
  return plan;
}

function fromText(def: Def, value: unknown): unknown {
  const { type, element } = def;
  if (element) return [value].flat().map((each) => fromText(inputDefOf(element), each));
  if (typeof value !== 'string') return value;
  if (type === 'number' && DECIMAL.test(value)) return Number(value);
  if (type === 'boolean') return getOwn(BOOLEANS, value) ?? value;
  return choicesOf(def).find((choice) => String(choice) === value) ?? value;
}

/** The numbers and booleans among the values of a literal, an enum, or a union of those. */
function choicesOf({ values = [], entries = {}, options = [] }: Def): (number | boolean)[] {
  const all = [...values, ...Object.values(entries), ...options.map(inputDefOf).flatMap(choicesOf)];
  return all.filter((choice) => typeof choice === 'number' || typeof choice === 'boolean');
}

function takesArray({ type, options = [], out }: Def): boolean {
  const inner = out ? [out] : options;
  return type === 'array' || type === 'tuple' || inner.map(inputDefOf).some(takesArray);
}

/**
 * Unwraps `optional`, `default`, `transform` and similar wrappers. It stops at `preprocess`, which accepts anything.
 */
function inputDefOf(schema: z.core.$ZodType): Def {
  const def = schema._zod.def as Def;
  const inner = def.innerType ?? def.in;
  return inner && inner._zod.def.type !== 'transform' ? inputDefOf(inner) : def;
}
