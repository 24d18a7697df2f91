import fc from 'fast-check';

/* Small types, each with sample values and patterns for it, and chains over them. All three are source text. */

const pickFrom = (...options) => fc.constantFrom(...options);
const oneOf = (...options) => fc.oneof(...options);

const BY_TYPE = ['null', 'boolean', 'number', 'integer', 'string', 'array', 'object', 'date'].map(
  (name) => `{ $type: '${name}' }`,
);
const FOR_ANYTHING = ["'$0'", 'match.ANY', '{ $exists: true }', '{ $exists: false }'];
const PREDICATES = ["(s: string) => mustBe('string', s)", "(n: number) => mustBe('number', n)"];

const leaf = (text, samples, patterns = samples) => ({ text, samples, patterns: pickFrom(...patterns) });
const JSON_SAMPLES = ['null', '1', "'a'", '[]', "['a']", '{}', '{ a: 1 }'];
const OPEN_PATTERNS = [
  '1',
  "'a'",
  'null',
  '{}',
  '[]',
  "['$0']",
  "{ a: '$0' }",
  '{ a: { $gt: 0 } }',
  ...BY_TYPE,
];

const LEAVES = [
  leaf("'a' | 'b'", ["'a'", "'b'"], ["'a'", "'b'", "{ $in: ['a', 'b'] }", "{ $prefix: 'a' }"]),
  leaf(
    "'ab' | 'Ac' | 'b'",
    ["'ab'", "'Ac'", "'b'"],
    [
      "'b'",
      "{ $prefix: '' }",
      "{ $suffix: 'b' }",
      "{ $contains: 'c' }",
      "{ $prefix: 'a', $ignoreCase: true }",
    ],
  ),
  leaf("'$5' | '$4.99'", ["'$5'", "'$4.99'"], ["'$5'", "'$4.99'", "match.exactly('$5')"]),
  leaf('boolean', ['true', 'false']),
  leaf('null', ['null']),
  leaf('undefined', ['undefined']),
  leaf('string', ["''", "'a'"], ["'a'", "{ $type: 'string' }", "{ $suffix: 'a' }", PREDICATES[0]]),
  leaf(
    'number',
    ['1', '1.5'],
    ['1', "{ $type: 'number' }", "{ $type: 'integer' }", '{ $gt: 1 }', PREDICATES[1]],
  ),
  leaf('bigint', ['1n'], ['1n', "{ $type: 'number' }", "match.typeOf('bigint')"]),
  leaf('Date', ['new Date(0)'], ["{ $type: 'date' }", 'match.instanceOf(Date)']),
  leaf('unknown', [...JSON_SAMPLES, 'undefined', 'new Date(0)'], OPEN_PATTERNS),
  leaf('any', [...JSON_SAMPLES, 'new Date(0)'], OPEN_PATTERNS),
  leaf('object', ['{}', '{ a: 1 }', '[]', 'new Date(0)', 'mustBe'], OPEN_PATTERNS.slice(3)),
  leaf(
    '{ length: number }',
    ['{ length: 1 }', '[1]', "'a'"],
    ["{ length: '$0' }", '{}', "{ $type: 'array' }"],
  ),
];

/** Adds the patterns that suit every type. */
function withOperators({ text, samples, patterns }) {
  const plain = oneOf(
    { arbitrary: patterns, weight: 6 },
    { arbitrary: pickFrom(...FOR_ANYTHING), weight: 3 },
    pickFrom(...BY_TYPE),
  );
  const joined = fc
    .tuple(pickFrom('$or', '$and'), plain, plain)
    .map(([operator, a, b]) => `{ ${operator}: [${a}, ${b}] }`);
  const negated = plain.map((pattern) => `{ $not: ${pattern} }`);
  return { text, samples, patterns: oneOf({ arbitrary: plain, weight: 6 }, joined, negated) };
}

const pairsOf = (a, b, join) => a.samples.flatMap((x) => b.samples.map((y) => join(x, y))).slice(0, 40);
const field = (key, type) => type.patterns.map((pattern) => `{ ${key}: ${pattern} }`);
const holding = (key, type) => type.samples.map((sample) => `{ ${key}: ${sample} }`);

const KINDS = [
  (a, b) => ({
    text: `(${a.text}) | (${b.text})`,
    samples: [...a.samples, ...b.samples],
    patterns: oneOf(a.patterns, b.patterns),
  }),
  (a) => ({
    text: `{ k?: ${a.text} }`,
    samples: ['{}', '{ k: undefined }', ...holding('k', a)],
    patterns: oneOf(
      { arbitrary: field('k', a), weight: 3 },
      pickFrom('{ k: undefined }', '{ k: { $exists: false } }'),
    ),
  }),
  (a) => ({
    text: `Record<string, ${a.text}>`,
    samples: ['{}', ...holding('k', a)],
    patterns: field('k', a),
  }),
  (a) => ({ text: `Record<number, ${a.text}>`, samples: ['{}', ...holding(1, a)], patterns: field(1, a) }),
  (a, b) => ({
    text: `{ x: ${a.text}; y: ${b.text} }`,
    samples: pairsOf(a, b, (x, y) => `{ x: ${x}, y: ${y} }`),
    patterns: oneOf(
      field('x', a),
      field('y', b),
      fc.tuple(a.patterns, b.patterns).map(([x, y]) => `{ x: ${x}, y: ${y} }`),
    ),
  }),
  (a, b) => ({
    text: `{ t: 'l'; v: ${a.text} } | { t: 'r'; v: ${b.text} }`,
    samples: [...holding("t: 'l', v", a), ...holding("t: 'r', v", b)],
    patterns: oneOf(
      pickFrom("{ t: 'l' }", "{ t: 'r' }"),
      field("t: 'l', v", a),
      field('v', b),
      b.patterns.map((v) => `{ v: ${v}, t: 'r' }`),
    ),
  }),
  (a) => ({
    text: `{ $case: ${a.text} }`,
    samples: holding('$case', a),
    patterns: oneOf(
      field('$case', a),
      field('$case', a).map((fields) => `{ $field: ${fields} }`),
    ),
  }),
  (a, b) => ({
    text: `[${a.text}, ${b.text}]`,
    samples: pairsOf(a, b, (x, y) => `[${x}, ${y}]`),
    patterns: oneOf(
      a.patterns.map((x) => `[${x}]`),
      fc.tuple(a.patterns, b.patterns).map(([x, y]) => `[${x}, ${y}]`),
    ),
  }),
  (a) => ({
    text: `(${a.text})[]`,
    samples: ['[]', ...a.samples.map((x) => `[${x}]`), `[${a.samples}]`],
    patterns: oneOf(
      pickFrom('{ $tuple: [] }'),
      a.patterns.map((x) => `[${x}]`),
      field('$every', a),
      field('$some', a),
    ),
  }),
];

function typesOf(depth) {
  if (depth === 0) return pickFrom(...LEAVES).map(withOperators);
  const part = oneOf(typesOf(0), typesOf(depth - 1));
  return fc.tuple(pickFrom(...KINDS), part, part).map(([kind, a, b]) => withOperators(kind(a, b)));
}

/** `unknown` and `any` are trusted to hold no bigint, and a union with either loses its `bigint`. */
const breaksThatRule = ({ text, samples }) => /unknown|any/.test(text) && samples.join().includes('1n');

export const chains = oneOf(typesOf(0), typesOf(1), typesOf(1), typesOf(2))
  .filter((type) => !breaksThatRule(type))
  .chain(({ text, samples, patterns }) =>
    fc.array(patterns, { minLength: 2, maxLength: 4 }).map((cases) => ({ type: text, samples, cases })),
  );
