import type { Schema } from './schema';

/*
 * `readBody` is given only the body's schema, and a route test runs the action without its `operation`. So what the
 * description says of the body is kept under that schema, from the time that the route is declared.
 */

export interface BodyRules {
  /** A route with no `parameters` takes no query. */
  refusesQuery: boolean;
  hasExactNumbers: boolean;
  /** Whether it is a form, or of another type that is not JSON. */
  isOtherType: boolean;
}

const NO_RULES: BodyRules = { refusesQuery: false, hasExactNumbers: false, isOtherType: false };

const rulesBySchema = new WeakMap<Schema, BodyRules>();

/** If routes share a schema, a query passes where any of them takes one. */
export function setBodyRules(schema: Schema, rules: BodyRules): void {
  const earlier = rulesBySchema.get(schema) ?? rules;
  if (earlier.hasExactNumbers !== rules.hasExactNumbers)
    throw new TypeError('routes that share the schema of a body must agree on exactNumbers');
  rulesBySchema.set(schema, {
    ...rules,
    refusesQuery: earlier.refusesQuery && rules.refusesQuery,
    isOtherType: earlier.isOtherType || rules.isOtherType,
  });
}

export function bodyRulesOf(schema: Schema): BodyRules {
  return rulesBySchema.get(schema) ?? NO_RULES;
}
