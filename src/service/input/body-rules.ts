import type { Schema } from './schema';

/*
 * `readBody` receives only the body's schema, and a route test runs the action without its `operation`. So when a
 * route is declared, the body options of its description are stored here, keyed by that schema.
 */

export interface BodyRules {
  /** True for a route with no `parameters`, for which any query parameter is an error. */
  rejectsQuery: boolean;
  hasExactNumbers: boolean;
  /** Whether the body is a form, or has another type that is not JSON. */
  isOtherType: boolean;
}

const NO_RULES: BodyRules = { rejectsQuery: false, hasExactNumbers: false, isOtherType: false };

const rulesBySchema = new WeakMap<Schema, BodyRules>();

/** If several routes share a schema, all of them accept a query as soon as one of them does. */
export function setBodyRules(schema: Schema, rules: BodyRules): void {
  const earlier = rulesBySchema.get(schema) ?? rules;
  if (earlier.hasExactNumbers !== rules.hasExactNumbers)
    throw new TypeError('routes that share the schema of a body must agree on exactNumbers');
  rulesBySchema.set(schema, {
    ...rules,
    rejectsQuery: earlier.rejectsQuery && rules.rejectsQuery,
    isOtherType: earlier.isOtherType || rules.isOtherType,
  });
}

export function bodyRulesOf(schema: Schema): BodyRules {
  return rulesBySchema.get(schema) ?? NO_RULES;
}
