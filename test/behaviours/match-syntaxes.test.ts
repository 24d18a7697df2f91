import fc from 'fast-check';
import { Query } from 'mingo';
import assert from 'node:assert/strict';
import { Match } from '../../src';
import { both, listOf, objectOf, operator, scenarioOf } from '../support/patterns';
import { plainRuler } from '../support/plain-ruler';
import { forAll } from '../support/property';

const matcherFor = (syntax, ...patterns) =>
  Match.compile(
    patterns.map((when) => ({ when })),
    { syntax },
  );

const codesFor = (syntax, ...patterns) =>
  Match.check(
    patterns.map((when) => ({ when })),
    { syntax },
  ).warnings.map(({ code }) => code);

function declareRows(syntax, rows) {
  for (const [when, yes, no] of rows) {
    it(`${JSON.stringify(when)}`, () => {
      const matcher = matcherFor(syntax, when);
      assert.deepEqual(
        yes.filter((value) => !matcher.first(value).matched),
        [],
      );
      assert.deepEqual(
        no.filter((value) => matcher.first(value).matched),
        [],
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
  )
    .warnings.filter(({ code }) => code === 'unreachable')
    .map((warning) => warning.case);
  for (const value of values) {
    assert.deepEqual(matcher.all(value).matches, matcher.all(value, { explain: true }).matches);
    assert.ok(!dead.includes(matcher.first(value).case));
  }
}

const key = fc.constantFrom('a', 'b');
const scalar = fc.constantFrom(0, 1, 2, 'a', 'ab', true, null);
const field = fc.oneof(scalar, listOf(scalar));
const document = objectOf(fc.oneof(field, objectOf(field, key), listOf(objectOf(field, key))), key);

const ID = '507f1f77bcf86cd799439011';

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

  it('property: is indexed and checked correctly', () =>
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
    [{ a: { $in: [null] } }, [{ a: undefined }, { a: [undefined] }], [{ a: 0 }]],
    [
      { a: { $elemMatch: { 1: 7 } } },
      [{ a: [[0, 7]] }, { a: [{ 1: 7 }] }],
      [{ a: [0, 7] }, { a: [[{ 1: 7 }]] }],
    ],
    [
      { a: { $mod: [4.5, -1] } },
      [{ a: -5.9 }, { a: [0, -1] }, { a: -(2n ** 70n) - 1n }],
      [{ a: 3 }, { a: '-1' }, {}],
    ],
    [
      { n: { $gt: 5 } },
      [{ n: { $numberLong: '9' } }, { n: [{ $numberDouble: 'Infinity' }] }],
      [{ n: { $numberInt: '5' } }],
    ],
    [{ n: { $numberLong: '9007199254740993' } }, [{ n: 9007199254740993n }], [{ n: 9007199254740992 }]],
    [{ n: { a: [{ $numberInt: '1' }] } }, [{ n: { a: [{ $numberDouble: '1.0' }] } }], [{ n: { a: [2] } }]],
    [{ n: { $elemMatch: { $lt: { $numberInt: '2' } } } }, [{ n: [{ $numberLong: '1' }] }], [{ n: [2] }]],
    [{ _id: { $oid: ID } }, [{ _id: { $oid: ID.toUpperCase() } }], [{ _id: ID }]],
    [
      { _id: { $gte: { $oid: ID }, $type: 'objectId' } },
      [{ _id: { $oid: 'f'.repeat(24) } }],
      [{ _id: { $oid: '0'.repeat(24) } }],
    ],
    [{ '_id.$oid': ID }, [{ _id: { $oid: ID } }], [{ _id: ID }]],
    [
      { at: { $date: '1970-01-01T00:00:01Z' } },
      [{ at: { $date: { $numberLong: '1000' } } }, { at: { $date: 1000 } }],
      [{ at: 1000 }],
    ],
    [
      { $expr: { $gt: ['$a', '$b'] } },
      [{ a: 2, b: 1 }, { a: 'x', b: 9 }, { a: null }, { a: [0], b: 9 }],
      [{ a: 1, b: 1 }, {}],
    ],
    [{ $expr: { $eq: ['$a.b', [1]] } }, [{ a: [{ b: 1 }, {}] }, { a: { b: [1] } }], [{ a: { b: 1 } }]],
    [{ $expr: { $eq: ['$a', null] } }, [{ a: null }], [{}]],
    [
      { $expr: { $and: ['$a', { $not: [{ $eq: ['$b', { $literal: '$a' }] }] }] } },
      [{ a: '', b: '' }],
      [{ a: 0 }, { a: 1, b: '$a' }],
    ],
    [{ a: { $regex: '^[[:alpha:]]+$' } }, [{ a: 'abc' }, { a: 'abc\n' }], [{ a: 'a]' }, { a: 'abc\n\n' }]],
    [
      { a: { $regex: '^(\\d{1,3}(\\.|$)){4}$' } },
      [{ a: '192.0.2.1' }, { a: '192.0.2.1\n' }],
      [{ a: '192.0.2' }, { a: '192.0.2.1\n\n' }],
    ],
    [{ a: { $regex: '(a$|b)\\n' } }, [{ a: 'a\n' }, { a: 'b\nc' }], [{ a: 'a' }, { a: 'a\nc' }]],
    [{ a: { $regex: 'a$(b)?\\z' } }, [{ a: 'a' }, { a: 'b\na' }], [{ a: 'a\n' }]],
    [{ a: { $regex: '\\Ga\\Kb' } }, [{ a: 'ab' }], [{ a: 'cab' }]],
    [{ a: { $regex: 'a \\h b # why', $options: 'x' } }, [{ a: 'a\tb' }], [{ a: 'ahb' }]],
  ]);

  it('warns of a $ only where it may miss a match', () => {
    assert.deepEqual(codesFor('mongo', { a: { $regex: 'a$\\n' } }), ['not_portable']);
    assert.deepEqual(codesFor('mongo', { a: { $regex: '^(\\d{1,3}(\\.|$)){4}$' } }), []);
  });

  it('explains and checks $expr', () => {
    const [atLeast, more] = ['$gte', '$gt'].map((name) => ({ $expr: { [name]: ['$a', '$b'] } }));
    const [miss] = matcherFor('mongo', more).first({ a: 1, b: 2 }, { explain: true }).misses;
    assert.equal(miss.message, 'expected {"$gt": ["$a", "$b"]}, found 1 and 2');
    assert.deepEqual(codesFor('mongo', atLeast, more), ['unreachable']);
    assert.deepEqual(codesFor('mongo', more, atLeast), []);
  });

  it('names an unsupported operator in its error, and explains in its own terms', () => {
    for (const [when, name] of [
      [{ $where: '1' }, /\$where/],
      [{ a: { $bitsAllSet: 1 } }, /\$bitsAllSet/],
      [{ a: { $type: 'int' } }, /"int"/],
      [{ a: { $mod: [0, 1] } }, /\$mod/],
      [{ a: { $oid: 'abc' } }, /\$oid/],
      [{ a: { $regex: 'a++' } }, /possessive/],
      [{ a: { $regex: '(?>a)' } }, /\(\?>/],
      [{ a: { $regex: '.(' } }, /"\.\(" is not/],
      [{ $expr: { $gt: [{ $add: [1, 2] }, 1] } }, /\$add/],
      [{ $expr: { $eq: ['$$NOW', 1] } }, /variables/],
      [{ a: { $elemMatch: { $or: [{ $expr: true }] } } }, /\$expr/],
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
    [
      { k: { s: ['ok'], err: [{ exists: false }] } },
      k([{ s: 'ok' }, { s: 'bad' }]),
      k([{ s: 'ok' }, { err: 'x' }]),
    ],
    [{ k: { a: [1], z: [{ exists: false }] } }, k([{ a: 1 }, { z: 1 }]), k([{ a: 1, z: 1 }])],
    [{ k: { a: [1] }, $or: [{ k: { b: [2] } }, { c: [3] }] }, k([{ a: 1, b: 2 }]), k([{ a: 1 }, { b: 2 }])],
    [{ k: ['a'], $or: [{ k: ['b'] }, { z: [1] }] }, [{ k: 'b' }, { k: 'a', z: 1 }], k('a')],
    [{ k: ['2001:db8::1'] }, k('2001:DB8:0:0:0:0:0:1'), k('2001:db8::2')],
    [{ k: [{ 'equals-ignore-case': 'straße' }] }, k('STRASSE', 'Straße'), k('strasse', 'STRASSEN')],
    [{ k: [{ suffix: { 'equals-ignore-case': 'ße' } }] }, k('STRASSE'), k('SSEN')],
    [{ 'k.a': [1], k: { b: [2] } }, [{ 'k.a': 1, k: { b: 2 } }], [{ 'k.a': 1 }]],
    [{ k: [{ exactly: 'a' }] }, k('a'), k('ab')],
  ]);

  it('property: agrees with a plain model of event-ruler', () => {
    const name = fc.constantFrom('a', 'b', 'a.b');
    const options = listOf(fc.constantFrom(0, 1, { exists: false }, { exists: true }), 1);
    const filled = (child) => objectOf(child, name).filter((each) => Object.keys(each).length > 0);
    const { pattern } = fc.letrec((tie) => ({
      fields: filled(fc.oneof({ maxDepth: 2 }, options, tie('pattern'))),
      choice: operator(['$or'], fc.tuple(tie('fields'), tie('fields'))),
      pattern: fc.oneof(
        { maxDepth: 2 },
        tie('fields'),
        both(tie('fields'), tie('choice')),
        both(tie('choice'), tie('fields')),
      ),
    }));
    const leaf = fc.constantFrom(0, 1, [0, 1]);
    const holding = (child) => objectOf(fc.oneof(leaf, child, listOf(child, 1)), key);
    forAll(
      fc.tuple(pattern, fc.array(holding(holding(objectOf(leaf, key))), { minLength: 10, maxLength: 10 })),
      ([when, events]) => {
        const matcher = matcherFor('eventbridge', when);
        for (const event of events)
          assert.equal(matcher.first(event).matched, plainRuler(when, event), JSON.stringify(event));
      },
      600,
    );
  });

  for (const option of [
    { 'anything-but': null },
    { 'anything-but': { prefix: '' } },
    { numeric: ['>', 0, '>', 0] },
  ]) {
    it(`warns that AWS rejects ${JSON.stringify(option)}`, () =>
      assert.deepEqual(codesFor('eventbridge', { k: [option] }), ['not_portable']));
  }

  describe('a pattern that has 2^60 choices of branches', () => {
    const keys = Array.from({ length: 60 }, (_, i) => `k${i}`);
    const eachKey = (part) => Object.fromEntries(keys.map((name) => [name, part]));
    const when = { k: eachKey({ $or: [{ x: [{ exists: false }] }, { y: [1] }] }) };

    it('matches', () => {
      const matcher = matcherFor('eventbridge', when);
      assert.equal(matcher.first({}).matched, true);
      assert.equal(matcher.first({ k: [eachKey({ x: 1, y: 1 })] }).matched, true);
    });

    it('misses, though both branches fit each key but the last', () => {
      const element = { ...eachKey({ y: 1 }), k9: { x: 1 } };
      assert.equal(matcherFor('eventbridge', when).first({ k: [element, element] }).matched, false);
    });

    it('makes its copy unreachable', () =>
      assert.deepEqual(codesFor('eventbridge', when, when), ['unreachable']));
  });

  it('warns once of a field that is named twice', () =>
    assert.deepEqual(codesFor('eventbridge', { k: [1], $or: [{ k: [2] }, { k: [3] }] }), ['field_repeated']));

  it('property: is indexed and checked correctly', () => {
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
    const choice = operator(['$or'], fc.tuple(pattern, pattern));
    forAll(
      scenarioOf(fc.oneof(pattern, choice, both(pattern, choice), filled(choice)), document),
      (each) => assertConsistent('eventbridge', each),
      100,
    );
  });

  it('rejects what EventBridge rejects, and explains in its own terms', () => {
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
