import fc from 'fast-check';
import { DIALECT_NAMES, RULES_NAME } from '../service';

const WORDS = ['true', 'all', ...DIALECT_NAMES];

const magnitude = fc
  .oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 400 }))
  .chain((digits) => fc.bigInt(10n ** BigInt(digits - 1), 10n ** BigInt(digits)));

/** Any of a route's parameters, with numbers of every size, and ranges that are narrow as well as wide. */
export function parametersFor({ parameters, example, body }) {
  const model = {};
  for (const [name, schema] of Object.entries(parameters?.shape ?? {})) {
    const choices = WORDS.filter((word) => schema.safeParse(word).success);
    if (name === 'name') model[name] = fc.constant(RULES_NAME);
    else if (choices.length > 0 && !schema.safeParse('any text').success)
      model[name] = fc.constantFrom(...choices);
    // On a route with a body, the other parameters name files and encodings, so a number would be invalid.
    else if (!body) model[name] = magnitude.map(String);
  }
  return fc
    .record(model, { requiredKeys: Object.keys(example?.parameters ?? {}) })
    .map((given) =>
      given.from && given.to ? { ...given, to: `${BigInt(given.from) + BigInt(given.to)}` } : given,
    );
}
