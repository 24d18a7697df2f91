import assert from 'node:assert/strict';
import { Match, match } from '../../src';

const first = (when, value, then = null) => Match.compile([{ when, then }]).first(value);
const matches = (when, value) => first(when, value).matched;

describe('Match.classify', () => {
  const rows = [
    ['Geek', 'geek', 'Howdy geek'],
    ['nerd', 'nerd', 'We love nerds'],
    ['geek', 'string', 'You got some other string geek'],
    [5, 'integer', 'You got number 5'],
    [2n ** 64n, 'integer', 'You got number 18446744073709551616'],
    [2.5, 'float', 'You got number 2.5'],
    [new Date(0), 'date', 'You got a Date'],
    [{ $date: '2018-09-01T00:00:00Z' }, 'date', 'You got a Date'],
    [null, 'other', 'You got something else'],
    [Object.create(null), 'other', 'You got something else'],
  ];
  for (const [value, kind, message] of rows) {
    it(`says "${message}"`, () => assert.deepEqual(Match.classify(value), { kind, message }));
  }
});

describe('Match.compile', () => {
  it('fills a result with captures, and leaves other dollar strings alone', () => {
    const found = first(
      { user: '$0', total: { $gte: 1, $capture: 'sum' } },
      { user: 'Ada', total: 2 },
      { who: ['$0'], sum: '$sum', price: '$5' },
    );
    assert.deepEqual(found.result, { who: ['Ada'], sum: 2, price: '$5' });
  });

  it('gathers the captures of $every into lists', () => {
    assert.deepEqual(first({ $every: { id: '$0' } }, [{ id: 1 }, { id: 2 }]).captures, { 0: [1, 2] });
  });

  it('gives null for a capture of the branch not taken', () => {
    assert.deepEqual(first({ $or: [{ a: '$0', b: 1 }, { a: '$1' }] }, { a: 7 }, ['$0', '$1']).result, [
      null,
      7,
    ]);
  });

  it('compares dates as instants, and rejects ones that do not exist', () => {
    const noon = { $date: '2026-01-01T12:00:00Z' };
    assert.equal(matches(noon, { $date: '2026-01-01T13:00+01:00' }), true);
    assert.equal(matches({ $gt: noon }, { $date: '2026-01-01T12:00:00.000001Z' }), true);
    assert.equal(matches({ $gte: noon }, '2027-01-01'), false);
    assert.throws(() => first({ $lt: { $date: '2026-02-30' } }, 1), /ISO 8601/);
  });

  const operators = [
    [{ $glob: 'a\\**.log' }, ['a*.log', 'a*\n.log'], ['ab.log', 'a*.logs']],
    [{ $in: ['ΟΔΟΣ', 1], $ignoreCase: true }, ['οδος', 'οδοσ', 1], ['οδο']],
    [
      { $cidr: '192.0.2.9/25' },
      ['192.0.2.0', '::ffff:192.0.2.127'],
      ['192.0.2.128', '192.0.2.01', '192.0.513', 1],
    ],
    [{ $cidr: '2001:db8::/127' }, ['2001:DB8:0::1'], ['2001:db8::2', '0.0.0.1']],
    [
      { $instant: { $gt: '2026-01-01T10:00:00Z' } },
      ['2026-01-01T06:00-05:00', new Date(2e12)],
      ['2026-01-01T11:00:00+05:00', 'z'],
    ],
    [{ a: { b: { $exists: false } } }, [{}, { a: {} }], [{ a: { b: 1 } }, { a: 1 }]],
  ];
  for (const [when, yes, no] of operators) {
    it(`matches ${JSON.stringify(when)}`, () =>
      assert.deepEqual(
        [...yes, ...no].filter((value) => matches(when, value)),
        yes,
      ));
  }

  it('shows a bigint as one', () =>
    assert.equal(
      Match.compile([{ when: 5 }]).first(5n, { explain: true }).misses[0].message,
      'expected 5, found 5n',
    ));

  it('tries few of many cases, whatever their operator', () => {
    const kinds = [
      [(i) => ({ $prefix: `${i}/` }), '777/a'],
      [(i) => ({ $suffix: `.X${i}`, $ignoreCase: true }), 'a.x777'],
      [(i) => ({ $gte: i, $lt: i + 1 }), 777.5],
      [(i) => ({ $cidr: `2001:db8::${i}:0/112` }), '2001:db8::777:1'],
      [(i) => ({ $or: [{ a: i }, { b: i }] }), { b: 777 }],
      [(i) => ({ $some: { $glob: `*-${i}-*` } }), ['', 'a-777-b']],
      [(i) => ({ $regex: `\\d+(<${i}>|=${i}=)` }), '1=777='],
    ];
    for (const [patternFor, value] of kinds) {
      let tried = 0;
      const matcher = Match.compile(
        Array.from({ length: 1000 }, (_, i) => ({ when: { $and: [() => ++tried, patternFor(i)] } })),
      );
      assert.deepEqual(
        matcher.all(value).matches.map((hit) => hit.case),
        [777],
      );
      assert.equal(tried, 1);
    }
  });

  it('rejects expressions that together would take too much memory', () => {
    const cases = Array.from({ length: 10_000 }, (_, i) => ({ when: { $regex: `^${i}-[a-z]{1,255}$` } }));
    assert.throws(() => Match.compile(cases), { code: 'limit_exceeded', message: /500 MB/ });
  });

  it('tells long integers apart, in the index too', () => {
    const matcher = Match.compile([0n, 1n, 2n, 3n, 4n].map((i) => ({ when: { id: 10n ** 20n + i } })));
    assert.deepEqual(
      [10n ** 20n + 3n, 1e20].map((id) => matcher.first({ id }).case),
      [3, 0],
    );
  });

  it('treats __proto__ as a name', () => {
    const found = first(
      JSON.parse('{"__proto__":{"$capture":"__proto__"}}'),
      JSON.parse('{"__proto__":{"a":1}}'),
    );
    assert.equal(JSON.stringify(found.captures), '{"__proto__":{"a":1}}');
    assert.equal(matches(JSON.parse('{"__proto__":"$0"}'), {}), false);
  });

  it('explains where and why', () => {
    const { misses } = Match.compile([
      { when: { 'a/b': [{ n: { $gte: 100 } }] } },
      { when: { c: 'x' } },
    ]).first({ 'a/b': [{ n: 5 }] }, { explain: true });
    assert.deepEqual(misses, [
      { case: 0, pointer: '/a~1b/0/n', message: 'expected at least 100, found 5' },
      { case: 1, pointer: '/c', message: 'expected "x", found nothing' },
    ]);
  });

  it('tries only the cases that the index leaves', () => {
    let tried = 0;
    const count = () => ++tried;
    const matcher = Match.compile(
      Array.from({ length: 1000 }, (_, i) => ({ when: { amount: count, type: `t${i}` } })),
    );
    assert.equal(matcher.first({ amount: 1, type: 't999' }).case, 999);
    assert.equal(tried, 1);
  });

  const invalidPatterns = [
    [{ a: { $get: 1 } }, '/a/$get', /did you mean \$gte/],
    [{ $regexp: 'a' }, '/$regexp', /did you mean \$regex/],
    [{ $or: [1, { $type: 'int' }] }, '/$or/1/$type', /must be one of/],
    [{ $nin: [1] }, '/$nin', /write \{"\$not": \{"\$in".*syntax: "mongo"/],
    [{ $cidr: '10.0.0.0/33' }, '/$cidr', /not a network/],
    [{ $instant: { $gt: 'noon' } }, '/$instant/$gt', /ISO 8601/],
    [{ $regex: 'a', $ignoreCase: true }, '/$ignoreCase', /\$flags/],
    [{ $regex: '[z-a]' }, '/$regex', /backwards/],
    [{ $in: 1 }, '/$in', /expected an array/],
    [{ $gt: null }, '/$gt', /a number, a string or a date/],
    [{ $regex: 'a(?=b)' }, '/$regex', /backtracking/],
    [{ $regex: 'a', $flags: 'x' }, '/$flags', /not a flag/],
    [{ $flags: 'i' }, '/$flags', /needs a \$regex/],
  ];
  for (const [when, pointer, message] of invalidPatterns) {
    it(`rejects ${JSON.stringify(when)} with its pointer`, () => {
      assert.throws(
        () => Match.compile([{ when: 1 }, { when }]),
        (error) => error.errors[0].pointer === `/cases/1/when${pointer}` && message.test(error.message),
      );
    });
  }

  it('rejects cases with too many parts to compile', () => {
    assert.throws(() => first('$0', 1, Array(1e6).fill(0)), {
      code: 'limit_exceeded',
      message: /1000000 parts/,
    });
  });

  it('compares values that share their parts, or are very deep', () => {
    const tower = (levels, make) => Array(levels).fill().reduce(make, 1);
    for (const [levels, make] of [
      [60, (below) => [below, below]],
      [50_000, (below) => ({ below })],
    ])
      assert.equal(matches({ $raw: tower(levels, make) }, tower(levels, make)), true);
  });

  it('ends on cyclic values and rejects cyclic patterns', () => {
    const ring = (name) => {
      const node = { name };
      return Object.assign(node, { left: node, right: node });
    };
    assert.deepEqual(
      ['a', 'b'].map((name) => matches({ $raw: ring('a') }, ring(name))),
      [true, false],
    );
    assert.throws(() => first(ring('a'), 1), /cyclic/);
  });
});

describe('match', () => {
  const fits = (pattern, value) => match(value, (case_) => case_(pattern, true)) === true;

  it('runs only the first case that fits, with captures as arguments', () => {
    const result = match({ a: 1, b: 2, c: 3 }, (case_) => {
      case_({ a: 2 }, assert.fail);
      case_({ a: '$1', b: '$0', c: { $capture: 'c' } }, (...captures) => captures);
      case_(match.ANY, assert.fail);
    });
    assert.deepEqual(result, [2, 1, 3]);
  });

  it('takes a pattern that is as deep as the limit, and rejects a deeper one', () => {
    const nested = (depth, leaf) => (depth === 0 ? leaf : { a: nested(depth - 1, leaf) });
    assert.equal(fits(nested(100, 1), nested(100, 1)), true);
    assert.equal(fits(nested(100, new Date(0)), nested(100, new Date(1))), false);
    assert.throws(() => fits(nested(102, 1), nested(102, 1)), { code: 'limit_exceeded' });
  });

  it('returns MISS when nothing fits, and undefined when that is the result', () => {
    assert.equal(
      match(1, (case_) => case_('1', 'no')),
      match.MISS,
    );
    assert.equal(
      match(1, (case_) => case_(1, undefined)),
      undefined,
    );
  });

  it('returns a captured function without calling it', () => {
    assert.equal(
      match([assert.fail], (case_) => case_(['$0'], '$0')),
      assert.fail,
    );
  });

  it('hands the value to a function whose pattern captures nothing', () =>
    assert.equal(
      match({ kind: 'n', v: 1 }, (case_) => case_({ kind: 'n' }, (whole) => whole.v)),
      1,
    ));

  it('rejects a bad pattern with its pointer', () => {
    const declare = (case_) => [1, { a: { $get: 1 } }].forEach((when) => case_(when, 0));
    assert.throws(() => match({}, declare), /at \/cases\/1\/when\/a\/\$get/);
  });

  const shared = {};
  const symbol = Symbol();
  const rows = [
    ['a predicate at depth', { a: [(n) => n > 1] }, { a: [2] }, { a: [1] }],
    ['typeOf', match.typeOf('object'), {}, null],
    ['typeOf for what JSON lacks', match.typeOf('undefined'), undefined, null],
    ['instanceOf', match.instanceOf(Error), new TypeError(), {}],
    ['exactly', match.exactly({ a: 1 }), { a: 1 }, { a: 1, b: 2 }],
    ['raw', match.raw(shared), shared, {}],
    ['oneOf', match.oneOf(1, '$0'), '$0', 2],
    ['inherited fields', { name: 'TypeError' }, new TypeError(), new Error()],
    ['getters', { status: 404 }, new Response('', { status: 404 }), new Response()],
    ["nothing of Object's own", { valueOf: match.ANY }, new Date(), {}],
    ['symbol keys', { [symbol]: 1 }, { [symbol]: 1 }, { [symbol]: 2 }],
    ['a RegExp as $regex', { $regex: /^ab/i }, 'ABC', 'cab'],
    ['NaN', NaN, NaN, 0],
    ['dates', new Date(5), new Date(5), new Date(6)],
    ['boxed primitives', Object('a'), Object('a'), Object('b')],
    ['RegExps', /a/g, /a/g, 'a'],
    ['Maps', new Map([[1, 2]]), new Map([[1, 2]]), new Map()],
  ];
  for (const [name, pattern, yes, no] of rows) {
    it(`takes ${name}`, () => {
      assert.equal(fits(pattern, yes), true);
      assert.equal(fits(pattern, no), false);
      assert.equal(matches(pattern, yes), true);
      assert.equal(matches(pattern, no), false);
    });
  }
});
