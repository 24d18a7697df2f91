import fc from 'fast-check';

// Few keys and values, so that patterns often match.
const key = fc.constantFrom('a', 'b', 'toString');
const text = fc.constantFrom('', '1', 'a', 'ab', 'Ab', 'b1', 'abab');
export const primitive = fc.oneof(
  fc.constantFrom(0, 1, 1.5, 2, true, null, '10.0.0.1', '10.1.0.1', '::1'),
  text,
);
export const objectOf = (child, keys = key) =>
  fc.dictionary(keys, child, { maxKeys: 3, noNullPrototype: true });
export const listOf = (child, minLength = 0) => fc.array(child, { minLength, maxLength: 2 });
export const operator = (names, operand) =>
  fc.tuple(fc.constantFrom(...names), operand).map(([name, given]) => ({ [name]: given }));
export const both = (first, second) => fc.tuple(first, second).map((pair) => Object.assign({}, ...pair));

const bound = (names) => operator(names, fc.constantFrom(0, 1, 2, '1', 'ab'));
export const range = fc.oneof(
  bound(['$gt', '$gte', '$lt', '$lte']),
  both(bound(['$gt', '$gte']), bound(['$lt', '$lte'])),
);
const onText = fc.oneof(
  operator(['$prefix', '$suffix', '$contains'], text),
  operator(['$glob'], fc.constantFrom('*', 'a*', '*b', 'a*b', '*b*a*', 'ab', 'A*', 'ab*ab')),
  operator(['$in'], listOf(primitive)),
);
const lookedUp = fc.oneof(
  primitive,
  range,
  onText,
  both(onText, fc.constant({ $ignoreCase: true })),
  operator(['$cidr'], fc.constantFrom('10.0.0.0/8', '10.0.0.0/16', '10.1.0.1', '::/64')),
  both(
    operator(['$regex'], fc.constantFrom('a', '^ab', 'b1|^a$', '(ab)+$', 'x?b', '^(a|b)b*1')),
    operator(['$flags'], fc.constantFrom('', 'i', 'm')),
  ),
);

export const { value, pattern } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, primitive, objectOf(tie('value')), listOf(tie('value'))),
  leaf: fc.oneof(
    lookedUp,
    operator(['$any'], fc.constant(true)),
    operator(['$exists'], fc.boolean()),
    operator(['$type'], fc.constantFrom('null', 'number', 'integer', 'string', 'array', 'object')),
    operator(['$raw'], tie('value')),
    operator(['$in'], listOf(tie('value'))),
  ),
  pattern: fc.oneof(
    { maxDepth: 3 },
    tie('leaf'),
    fc.constantFrom('$0', '$1', { $capture: 'x', $type: 'number' }),
    objectOf(tie('pattern')),
    listOf(tie('pattern')),
    operator(['$and', '$or', '$tuple'], listOf(tie('pattern'))),
    operator(['$not', '$some', '$size'], tie('pattern')),
    operator(['$every'], tie('leaf')),
    operator(['$field'], objectOf(tie('pattern'))),
  ),
}));

const field = fc.oneof(
  { weight: 3, arbitrary: lookedUp },
  operator(['$some'], lookedUp),
  operator(['$or', '$and'], listOf(fc.oneof(lookedUp, operator(['$some'], range), listOf(range)))),
  objectOf(lookedUp),
  pattern,
);
const indexable = fc.oneof(objectOf(field), field, operator(['$or', '$and'], listOf(objectOf(field))));

/** Many cases, and values to try them on. */
export const scenarioOf = (when, given) =>
  fc.record({
    patterns: fc.array(when, { maxLength: 60, size: 'max' }),
    values: fc.array(given, { minLength: 16, maxLength: 16 }),
  });

export const scenario = scenarioOf(
  fc.oneof(pattern, indexable, indexable),
  fc.oneof(value, objectOf(value), objectOf(fc.oneof(primitive, listOf(primitive)))),
);
