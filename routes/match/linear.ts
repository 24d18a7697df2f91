/*
 * The patterns that are known to be linear: each of their parts looks at each part of a value at most once.
 * An operator that is not listed here sends its pattern to a worker.
 */

/** `$compare` is left out, because it reads another part of the value again for each element. */
const THINROUTE_OPERATORS = new Set(
  `$and $or $not $tuple $every $some $size $field $capture $any $exists $type $raw $exactly $in $gt $gte $lt $lte
   $instant $date $prefix $suffix $contains $glob $ignoreCase $cidr`.split(/\s+/),
);

/** `$expr` is left out, because it compares whole documents. */
const MONGO_OPERATORS = new Set(
  `$and $or $nor $not $comment $eq $ne $in $nin $gt $gte $lt $lte $exists $type $mod $size $all $elemMatch
   $date $oid $numberInt $numberLong $numberDouble $numberDecimal`.split(/\s+/),
);

/** These are linear once they are compiled, and have a bound of their own in routes/text/bounds.ts. */
const REGEX_OPERATORS = new Set(['$regex', '$flags', '$options']);

type MemberCheck = (key: string, operand: unknown) => boolean;

const IS_LINEAR: Record<string, MemberCheck> = {
  thinroute: (key) => !key.startsWith('$') || THINROUTE_OPERATORS.has(key),
  // A number in a path is both an array index and a field name, so each one may double the paths to follow.
  mongo: (key) => (key.startsWith('$') ? MONGO_OPERATORS.has(key) : !/(?:^|\.)\d+(?:\.|$)/.test(key)),
  // With an `$or` or an absent field, the matcher may have to search among the branches and the elements.
  eventbridge: (key, operand) => !key.endsWith('$or') && !(key === 'exists' && operand === false),
};

/** Whether a pattern is linear, and has no regular expression. */
export function isLinear(pattern: unknown, syntax: string): boolean {
  return everyMember(pattern, IS_LINEAR[syntax]);
}

export function isLinearIgnoringRegexes(pattern: unknown, syntax: string): boolean {
  return everyMember(pattern, (key, operand) => REGEX_OPERATORS.has(key) || IS_LINEAR[syntax](key, operand));
}

/**
 * Whether a linear pattern is still linear on this value. The EventBridge matcher copies an event's dotted fields
 * into each element of a sibling array, which multiplies the value's size. MongoDB's Extended JSON values, such as
 * `{"$numberDecimal": "1.5"}`, are parsed again by each rule that reads them.
 */
export function staysLinearOn(value: unknown, syntax: string): boolean {
  if (syntax === 'eventbridge') return everyMember(value, (key) => !key.includes('.'));
  if (syntax === 'mongo') return everyMember(value, (key) => !key.startsWith('$'));
  return true;
}

function everyMember(json: unknown, check: MemberCheck): boolean {
  if (typeof json !== 'object' || json === null) return true;
  if (Array.isArray(json)) return json.every((element) => everyMember(element, check));
  return Object.entries(json).every(([key, part]) => check(key, part) && everyMember(part, check));
}
