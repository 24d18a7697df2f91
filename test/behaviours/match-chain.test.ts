import assert from 'node:assert/strict';
import { InvalidInputError, Match, match } from '../../src';

const matches = (when, value) => Match.compile([{ when }]).first(value).matched;

describe('the chain of match', () => {
  it('gives the result of the first case that fits, and tries no later one', () => {
    const result = match({ a: 1, b: 2 })
      .with({ a: 2 }, assert.fail)
      .with({ a: '$1', b: '$0' }, (...captures) => captures)
      .with(assert.fail, assert.fail)
      .otherwise(assert.fail);
    assert.deepEqual(result, [2, 1]);
  });

  it('hands a value that no case fits to otherwise', () =>
    assert.equal(
      match(1)
        .with(2, assert.fail)
        .otherwise((value) => value + 1),
      2,
    ));

  it('ends in exhaustive with the result, even if that is undefined', () =>
    assert.equal(
      match(undefined)
        .with(undefined, () => {})
        .exhaustive(),
      undefined,
    ));

  it('throws from exhaustive if no case fits', () =>
    assert.throws(
      () => match('x').with(1, assert.fail).exhaustive(),
      new InvalidInputError('no case matches "x"'),
    ));

  it('can be continued in two ways', () => {
    const start = match(1).with(0, assert.fail);
    assert.deepEqual(
      ['a', 'b'].map((result) => start.with(1, () => result).exhaustive()),
      ['a', 'b'],
    );
  });

  it('refuses a second pattern', () =>
    assert.throws(
      () =>
        match(2).with(
          1,
          () => true,
          () => 'a',
        ),
      /use \$or/,
    ));
});

describe('$compare', () => {
  const rows = [
    [{ spent: { $compare: { $gt: '/budget' } } }, { spent: 2, budget: 1 }, { spent: '2', budget: 1 }],
    [{ a: { $compare: { $ne: '/b' } } }, { a: 1, b: null }, { a: 1 }],
    [
      { a: { $compare: { $eq: '/x~1y/0' } } },
      { a: { n: 1 }, 'x/y': [{ n: 1 }] },
      { a: { n: 1 }, 'x/y': [{}] },
    ],
    [
      { all: { $every: { $compare: { $gte: '/low', $lt: '/high' } } } },
      { all: [1, 2], low: 1, high: 3 },
      { all: [3], low: 1, high: 3 },
    ],
    [
      { end: { $compare: { $lte: '/start' } } },
      { start: new Date(1), end: { $date: '1970-01-01' } },
      { start: {}, end: {} },
    ],
  ];
  for (const [when, yes, no] of rows) {
    it(JSON.stringify(when), () => {
      const inChain = (value) =>
        match(value)
          .with(when, () => true)
          .otherwise(() => false);
      assert.deepEqual(
        [matches(when, yes), matches(when, no), inChain(yes), inChain(no)],
        [true, false, true, false],
      );
    });
  }

  it('explains itself with both values', () => {
    const { misses } = Match.compile([{ when: rows[0][0] }]).first(
      { spent: 1, budget: 5 },
      { explain: true },
    );
    assert.deepEqual(misses, [
      { case: 0, pointer: '/spent', message: 'expected more than "/budget" (5), found 1' },
    ]);
  });

  it('refuses a name that is no pointer', () =>
    assert.throws(() => matches({ $compare: { $gt: 'budget' } }), /JSON Pointer/));

  it('is found unreachable only after a comparison that takes more', () => {
    const on = (name, target = '/b') => ({ a: { $compare: { [name]: target } } });
    const pairs = [
      [on('$gte'), on('$gt')],
      [on('$gt'), on('$gte')],
      [on('$gte'), on('$eq')],
      [on('$gt'), on('$gt', '/c')],
      [{ a: { $not: on('$eq').a } }, { a: 1 }],
    ];
    assert.deepEqual(
      pairs.map((pair) => Match.check(pair.map((when) => ({ when }))).warnings.length),
      [1, 0, 0, 0, 0],
    );
  });
});

describe('classes in patterns', () => {
  class Id {
    #id;
    constructor(id) {
      this.#id = id;
    }
    get id() {
      return this.#id;
    }
  }
  class Secret {
    #text;
    constructor(text) {
      this.#text = text;
    }
    is(text) {
      return this.#text === text;
    }
  }

  for (const [name, when] of [
    ['match.exactly of an instance', match.exactly(new Id(1))],
    ['an instance', new Id(1)],
  ]) {
    it(`compares ${name} by its getters`, () =>
      assert.deepEqual(
        [new Id(1), new Id(2), {}].map((value) => matches(when, value)),
        [true, false, false],
      ));
  }

  it('takes an instance that shows nothing for equal only to itself', () => {
    const secret = new Secret('a');
    assert.deepEqual(
      [secret, new Secret('b')].map((value) => matches(match.exactly(secret), value)),
      [true, false],
    );
  });

  for (const pattern of [TypeError, Id, Date, Array]) {
    it(`refuses ${pattern.name}, and names match.instanceOf`, () =>
      assert.throws(() => match({ a: 42 }, (case_) => case_({ a: pattern }, 1)), /match\.instanceOf/));
  }

  it('still calls Boolean and ordinary functions', () =>
    assert.ok(
      matches(
        [
          Boolean,
          function (n) {
            return n > 1;
          },
        ],
        [1, 2],
      ),
    ));

  it('does not call a boxed number unreachable after a pattern for objects', () =>
    assert.deepEqual(Match.check([{ when: { a: { $exists: false } } }, { when: Object(1) }]).warnings, []));
});
