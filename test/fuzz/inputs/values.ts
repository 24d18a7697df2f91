import fc from 'fast-check';
import {
  anyCount,
  copiesOf,
  items,
  listed,
  nested,
  oneOf,
  quoted,
  repeated,
  template,
  words,
} from './growing';

export const text = quoted(repeated(oneOf('a', 'ab ', '1 ', 'É', 'a#.')));
export const shortScalar = words('1 # 1.5 true null "a" "a#" "2026-01-01" "::1"');
const longNumber = fc.oneof(
  words('1e308 2e307 1e99 1e-400 1e9999'),
  template`${words('9 0. -1')}${repeated(words('9 10'))}`,
);
export const scalar = fc.oneof(shortScalar, longNumber, words('{} [] {"$date":"2026-01-01"}'), text);

export const value = fc.oneof(
  scalar,
  listed(scalar),
  template`{"a":${listed(scalar)}}`,
  template`{${items(template`"a#":${scalar}`)}}`,
  nested(words('[@] [@,@] [1,@] {"a":@} {"a":[@]} {"a":[@,@]} {"a":@,"b":@}'), scalar, anyCount),
);

const INTO_ARRAY = new Set(['$some', '$every', '$tuple', '$elemMatch', '$all']);
/** The keys of eventbridge's matchers, which have no `$` but are not field names. */
const MATCHERS = /^(exists|exactly|prefix|suffix|wildcard|numeric|cidr|anything-but|equals-ignore-case)$/;
const LONGEST_ARRAY = 6000;
/** The service rejects values that are nested deeper. */
const DEEPEST = 100;

const emptyShape = () => ({ fields: new Map(), element: undefined, literal: undefined });

/** Notes in `shape` each field and element that any part of the pattern looks at, and its first literal. */
function addToShape(pattern, shape) {
  if (typeof pattern !== 'object' || pattern === null) {
    shape.literal ??= JSON.stringify(pattern);
  } else if (Array.isArray(pattern)) {
    for (const part of pattern) addToShape(part, shape);
  } else {
    for (const [name, part] of Object.entries(pattern))
      addToShape(part, name.split('.').reduce(stepInto, shape));
  }
}

function stepInto(shape, key) {
  if (INTO_ARRAY.has(key) || /^\d+$/.test(key)) return (shape.element ??= emptyShape());
  if (key.startsWith('$') || MATCHERS.test(key)) return shape;
  if (!shape.fields.has(key)) shape.fields.set(key, emptyShape());
  return shape.fields.get(key);
}

function printShape(shape, style, depth = 0) {
  if (depth > DEEPEST) return '1';
  const arrayOf = (json) => `[${copiesOf(json, style.width, LONGEST_ARRAY)}]`;
  if (shape.element) return arrayOf(printShape(shape.element, style, depth + 1));
  if (shape.fields.size === 0) {
    const leaf = style.leaf ?? shape.literal ?? '1';
    return style.arrays === 'leaves' ? arrayOf(leaf) : leaf;
  }
  const members = Array.from(shape.fields, ([key, field]) => {
    const json = printShape(field, style, depth + 1);
    const isWrapped = style.arrays === 'objects' && field.fields.size > 0;
    return `${JSON.stringify(key)}:${isWrapped ? arrayOf(json) : json}`;
  });
  return `{${members}}`;
}

/** Generates a function from cases and a size to a value that has their keys, and so reaches their innermost parts. */
export const valueForCases = fc
  .record({
    leafAt: fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, text, scalar),
    widthAt: anyCount,
    arrays: fc.constantFrom('none', 'none', 'leaves', 'objects'),
  })
  .map(({ leafAt, widthAt, arrays }) => (cases, size) => {
    const shape = emptyShape();
    for (const { when } of JSON.parse(cases)) addToShape(when, shape);
    return printShape(shape, { leaf: leafAt?.(size), width: widthAt(size), arrays });
  });
