import fc from 'fast-check';
import { Query } from 'mingo';
import assert from 'node:assert/strict';
import { Match } from '../../src';
import { both, listOf, objectOf, operator, scenarioOf } from '../support/patterns';
import { forAll } from '../support/property';

const matcherFor = (syntax, ...patterns) =>
  Match.compile(
    patterns.map((when) => ({ when })),
    { syntax },
  );

function declareRows(syntax, rows) {
  for (const [when, yes, no] of rows) {
    it(`${JSON.stringify(when)}`, () => {
      const matcher = matcherFor(syntax, when);
      assert.deepEqual(
        [
          yes.filter((value) => !matcher.first(value).matched),
          no.filter((value) => matcher.first(value).matched),
        ],
        [[], []],
      );
    });
  }
}

/** The index skips no match, and a case that `check` calls unreachable never wins. */
function assertConsistent(syntax, { patterns, values }) {
  const matcher = matcherFor(syntax, ...patterns);
  const dead = Match.check(
    patterns.map((when) => ({ when })),
    { syntax },
  ).warnings.map((warning) => warning.case);
  for (const value of values) {
    assert.deepEqual(matcher.all(value).matches, matcher.all(value, { explain: true }).matches);
    assert.ok(!dead.includes(matcher.first(value).case));
  }
}

const key = fc.constantFrom('a', 'b');
const scalar = fc.constantFrom(0, 1, 2, 'a', 'ab', true, null);
const field = fc.oneof(scalar, listOf(scalar));
const document = objectOf(fc.oneof(field, objectOf(field, key), listOf(objectOf(field, key))), key);

describe('the mongo syntax', () => {
  const range = both(
    operator(['$gt', '$gte'], fc.constantFrom(0, 1, 'a')),
    operator(['$lt', '$lte'], fc.constantFrom(1, 2, 'ab')),
  );
  const comparison = fc.oneof(
    operator(['$eq', '$ne'], scalar),
    operator(['$in', '$nin'], listOf(scalar)),
    range,
    operator(['$regex'], fc.constantFrom('^a', 'b')),
  );
  const condition = fc.oneof(
    field,
    comparison,
    operator(['$not', '$elemMatch'], comparison),
    operator(['$exists'], fc.boolean()),
    operator(['$size'], fc.nat(2)),
    operator(['$all'], listOf(scalar)),
    operator(['$elemMatch'], fc.record({ b: scalar }, { noNullPrototype: true })),
  );
  const queryOn = (paths) => {
    const fields = objectOf(condition, fc.constantFrom(...paths));
    return fc.oneof(fields, operator(['$and', '$or', '$nor'], listOf(fields, 1)));
  };

  it('property: agrees with mingo, where that follows the manual', () => {
    // mingo gathers what a path finds in an array into a new array, which MongoDB does not. The rows below cover that.
    const flat = objectOf(fc.oneof(field, objectOf(field, key)), key);
    forAll(
      fc.tuple(queryOn(['a', 'b', 'a.b']), flat),
      ([when, value]) => {
        const text = JSON.stringify(when);
        fc.pre(!(Array.isArray(value.a) && text.includes('a.b')) && !/\$all|\$elemMatch":\{"b/.test(text));
        assert.equal(matcherFor('mongo', when).first(value).matched, new Query(when).test(value));
      },
      4000,
    );
  });

  it('property: agrees with mingo on paths into arrays of documents', () => {
    const plain = fc.constantFrom(0, 1, 2, 'a');
    const rows = fc.record({ a: listOf(fc.record({ a: plain, b: plain }), 1) });
    const onPath = fc.oneof(
      plain,
      range,
      operator(['$ne'], plain),
      operator(['$in', '$nin', '$all'], listOf(plain, 1)),
    );
    const query = fc.oneof(
      objectOf(onPath, fc.constantFrom('a.a', 'a.b')),
      fc.record({ a: operator(['$elemMatch'], fc.record({ a: plain, b: range })) }),
    );
    forAll(
      fc.tuple(query, rows),
      ([when, value]) =>
        assert.equal(matcherFor('mongo', when).first(value).matched, new Query(when).test(value)),
      2000,
    );
  });

  it('property: is indexed and checked rightly', () =>
    forAll(
      scenarioOf(queryOn(['a', 'b', 'a.b', 'a.0']), document),
      (each) => assertConsistent('mongo', each),
      100,
    ));

  declareRows('mongo', [
    [{ a: null }, [{}, { a: null }, { a: [1, null] }], [{ a: 0 }, { a: [] }]],
    [{ 'a.b': null }, [{}, { a: 1 }, { a: [{ b: 1 }, {}] }], [{ a: [{ b: 1 }] }, { a: [] }]],
    [{ a: { $gt: 1, $lt: 3 } }, [{ a: 2 }, { a: [0, 5] }], [{ a: 5 }, { a: '2' }]],
    [{ a: { $elemMatch: { $gt: 1, $lt: 3 } } }, [{ a: [2] }], [{ a: [0, 5] }, { a: 2 }]],
    [{ a: { b: 1, c: 2 } }, [{ a: { b: 1, c: 2 } }], [{ a: { c: 2, b: 1 } }, { a: { b: 1, c: 2, d: 3 } }]],
    [{ a: [1, 2] }, [{ a: [1, 2] }, { a: [[1, 2], 3] }], [{ a: [2, 1] }, { a: [1, 2, 3] }]],
    [{ a: { $all: [1] } }, [{ a: 1 }, { a: [2, 1] }], [{ a: [2] }]],
    [{ a: { $all: [] } }, [], [{ a: [] }]],
    [{ 'a.1': 'x' }, [{ a: ['w', 'x'] }, { a: { 1: 'x' } }], [{ a: ['x'] }]],
    [{ 'a.b': { $size: 1 } }, [{ a: [{ b: [1] }, { b: 2 }] }], [{ a: [{ b: 1 }] }]],
    [{ a: { $type: ['bool', 2] } }, [{ a: true }, { a: ['x'] }], [{ a: 1 }, {}]],
    [{ a: { $regex: '^A', $options: 'i' } }, [{ a: 'ab' }], [{ a: 'ba' }]],
    [{ a: '$0' }, [{ a: '$0' }], [{ a: 'x' }]],
  ]);

  it('refuses by name what it lacks, and explains in its own terms', () => {
    for (const [when, name] of [
      [{ $where: '1' }, /\$where/],
      [{ a: { $mod: [2, 0] } }, /\$mod/],
      [{ a: { $type: 'int' } }, /"int"/],
    ])
      assert.throws(() => matcherFor('mongo', when), name);
    assert.deepEqual(
      matcherFor('mongo', { 'a.b': { $nin: [1] } }).first({ a: { b: 1 } }, { explain: true }).misses,
      [{ case: 0, pointer: '/a/b', message: 'expected "a.b": {"$nin": [1]}, found 1' }],
    );
  });
});

describe('the eventbridge syntax', () => {
  const k = (...values) => values.map((each) => ({ k: each }));
  declareRows('eventbridge', [
    [{ k: ['on', 5, null] }, k('on', 5, null, ['x', ['on']]), [...k('5', [], { on: 1 }), {}]],
    [{ k: [{ prefix: 'ab' }, { suffix: { 'equals-ignore-case': '.PNG' } }] }, k('abc', 'x.png'), k('Abc', 1)],
    [{ k: [{ 'equals-ignore-case': 'Ab' }] }, k('aB'), k('abc')],
    [{ k: [{ wildcard: 'a*\\*' }] }, k('a*', 'abc*'), k('abc')],
    [{ k: [{ numeric: ['>', 0, '<=', 5] }] }, k(5, [9, 1]), k(0, '3', [0, 9])],
    [{ k: [{ cidr: '10.0.0.0/24' }] }, k('10.0.0.255'), k('10.0.1.0', '10.1')],
    [{ k: [{ 'anything-but': ['a', 'b'] }] }, k('c', 1, ['a', 'c']), [...k('a', ['a', 'b'], {}), {}]],
    [{ k: [{ 'anything-but': { prefix: ['a', 'b'] } }] }, k('ca'), k('ab', 'ba')],
    [{ k: [{ exists: true }] }, k(null, ['']), [...k({ a: 1 }, []), {}]],
    [{ k: { a: [{ exists: false }] } }, [...k({ a: { b: 1 } }, 1), {}], k({ a: 1 }, [{ b: 1 }, { a: 1 }])],
    [{ k: { a: [1], b: [2] } }, k([[{ a: 1, b: 2 }]]), k([{ a: 1 }, { b: 2 }])],
    [{ 'k.a': [1] }, [{ k: { a: 1 } }, { 'k.a': 1 }], k(1)],
    [{ k: { $or: [{ a: [1] }, { b: [2] }] } }, k({ a: 1 }, { b: 2 }), k({ a: 2 })],
  ]);

  it('property: is indexed and checked rightly', () => {
    const matcher = fc.constantFrom(
      { prefix: 'a' },
      { exists: true },
      { exists: false },
      { numeric: ['>', 0, '<', 2] },
      { numeric: ['>=', 1] },
      { 'anything-but': 1 },
    );
    const filled = (child) => objectOf(child, key).filter((each) => Object.keys(each).length > 0);
    const values = listOf(fc.oneof(scalar, matcher), 1);
    const pattern = filled(fc.oneof(values, filled(values)));
    forAll(
      scenarioOf(fc.oneof(pattern, operator(['$or'], fc.tuple(pattern, pattern))), document),
      (each) => assertConsistent('eventbridge', each),
      100,
    );
  });

  it('refuses what EventBridge does, and explains in its own terms', () => {
    for (const when of [
      {},
      { k: [] },
      { k: 'on' },
      { k: [{ regex: 'a' }] },
      { k: [{ wildcard: 'a**' }] },
      { k: [{ numeric: ['!=', 1] }] },
    ])
      assert.throws(() => matcherFor('eventbridge', when), {
        code: 'invalid_input',
        message: /at \/cases\/0\/when/,
      });
    assert.deepEqual(
      matcherFor('eventbridge', { a: { b: [{ prefix: 'x' }] } }).first({ a: { b: 'y' } }, { explain: true })
        .misses,
      [{ case: 0, pointer: '/a/b', message: 'expected [{"prefix": "x"}], found "y"' }],
    );
  });
});
