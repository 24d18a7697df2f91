import { distance } from 'fastest-levenshtein';
import { quote } from '../../errors';
import { getOwn, isRecord } from '../../common/records';
import type { PatternLocation } from './location';

/* Help for patterns that were written with another program in mind. */

/** The nearest spelling of one of these would often mean the opposite. */
const EQUIVALENTS: Record<string, string> = {
  $eq: '{"$raw": value}',
  $ne: '{"$not": value}',
  $nin: '{"$not": {"$in": […]}}',
  $nor: '{"$not": {"$or": […]}}',
  $elemMatch: '{"$some": pattern}',
  $all: '{"$and": [{"$some": value}, …]}',
  $options: '$flags',
  $startsWith: '$prefix',
  $endsWith: '$suffix',
  $includes: '$contains',
};

const EVENTBRIDGE_MATCHERS = [
  'prefix',
  'suffix',
  'anything-but',
  'numeric',
  'cidr',
  'exists',
  'equals-ignore-case',
  'wildcard',
];

export function unknownOperator(name: string, known: string[]): string {
  const equivalent = getOwn(EQUIVALENTS, name);
  const hint = equivalent
    ? `write ${equivalent}, or for MongoDB's queries give syntax: "mongo".`
    : `did you mean ${nearest(name, known)}?`;
  return `${quote(name)} is not an operator: ${hint} Data keys go in $field`;
}

function nearest(typo: string, known: string[]): string {
  const typed = typo.slice(0, 30).toLowerCase();
  const sorted = (text: string) => [...text].sort().join('');
  // Comparing the sorted letters too makes a swap, as in $get for $gte, count as the smallest typo.
  const cost = (name: string) =>
    distance(typed, name.toLowerCase()) + 1.1 * distance(sorted(typed), sorted(name.toLowerCase()));
  return known.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}

export function isCapture(pattern: unknown): pattern is string {
  return typeof pattern === 'string' && pattern.charCodeAt(0) === 36 && /^\$\d+$/.test(pattern);
}

/** Notes a field that is valid here, but means something else to MongoDB or EventBridge. */
export function warnOfForeignField(key: string, pattern: unknown, location: PatternLocation): void {
  if (key.includes('.'))
    location
      .at(key)
      .warnOfOtherSyntax(
        'This is one key with a dot in it. For a path, nest objects or give syntax: "mongo". $field says that the dot is meant',
      );
  if (!Array.isArray(pattern)) return;
  const isForeign = (part: unknown) =>
    isRecord(part)
      ? EVENTBRIDGE_MATCHERS.includes(Object.keys(part)[0])
      : !isCapture(part) && !Array.isArray(part) && typeof part !== 'function';
  if (pattern.length === 0)
    location.at(key).warnOfOtherSyntax('[] matches every array. For an empty one, write {"$size": 0}');
  else if (pattern.every(isForeign))
    location
      .at(key)
      .warnOfOtherSyntax(
        'This matches an array that starts with these. For any one of them, use $in or give syntax: "eventbridge". For the whole array, use $tuple',
      );
}
