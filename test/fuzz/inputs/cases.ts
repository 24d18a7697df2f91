import fc from 'fast-check';
import { eventbridgePatterns } from './eventbridge-patterns';
import { few, growing, items, listed, numbered, several, template, words } from './growing';
import { mongoPatterns } from './mongo-patterns';
import { thinroutePatterns } from './thinroute-patterns';
import { value, valueForCases } from './values';

const PATTERNS = { thinroute: thinroutePatterns, eventbridge: eventbridgePatterns, mongo: mongoPatterns };

/** Each kind of pattern is fuzzed alone, so that similar cases interact. Then each syntax's kinds are mixed. */
export const FAMILIES = Object.entries(PATTERNS).flatMap(([syntax, kinds]) => {
  const withMixed = { ...kinds, mixed: fc.oneof(...Object.values(kinds)) };
  return Object.entries(withMixed).map(([kind, patterns]) => ({
    name: `${syntax} ${kind}`,
    syntax,
    patterns,
  }));
});

const result = fc.oneof({ arbitrary: words('1 "$0"'), weight: 5 }, listed(words('"$0"')));

/** Lists of many similar cases, or of a few that differ in shape. */
export function caseLists(patterns, longest) {
  const oneCase = template`{"when":${patterns},"then":${result}}`;
  const cases = fc.oneof(
    items(oneCase, { count: fc.oneof({ arbitrary: growing, weight: 2 }, few), longest }),
    several(oneCase, { minLength: 2, maxLength: 4 }),
  );
  return template`[${cases}]`.map((casesAt) => (size) => numbered(casesAt(size), 0));
}

const unrelatedValue = value.map((valueAt) => (_cases, size) => valueAt(size));

/** Generates a function from a list of cases and a size to a value to try them on. */
export const valueToMatch = fc.oneof({ arbitrary: valueForCases, weight: 3 }, unrelatedValue);
