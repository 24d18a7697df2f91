import assert from 'node:assert/strict';
import { BlockList, isIPv6 } from 'node:net';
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

  it('rejects a second pattern', () =>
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
      assert.equal(matches(when, yes), true);
      assert.equal(matches(when, no), false);
      assert.equal(inChain(yes), true);
      assert.equal(inChain(no), false);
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

  it('rejects a name that is not a JSON Pointer', () =>
    assert.throws(() => matches({ $compare: { $gt: 'budget' } }), /JSON Pointer/));

  it('is found unreachable only after a comparison that matches more', () => {
    const on = (name, target = '/b') => ({ a: { $compare: { [name]: target } } });
    const rows = [
      [on('$gte'), on('$gt'), 1],
      [on('$gt'), on('$gte'), 0],
      [on('$gte'), on('$eq'), 0],
      [on('$gt'), on('$gt', '/c'), 0],
      [{ a: { $not: on('$eq').a } }, { a: 1 }, 0],
    ];
    for (const [first, second, count] of rows) {
      const { warnings } = Match.check([{ when: first }, { when: second }]);
      assert.equal(warnings.length, count, JSON.stringify({ first, second }));
    }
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

  it('treats an instance with no visible state as equal only to itself', () => {
    const secret = new Secret('a');
    assert.deepEqual(
      [secret, new Secret('b')].map((value) => matches(match.exactly(secret), value)),
      [true, false],
    );
  });

  for (const pattern of [TypeError, Id, Date, Array]) {
    it(`rejects ${pattern.name}, and names match.instanceOf`, () =>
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

describe('a chain', () => {
  it('passes through returnType, before a match and after one', () =>
    assert.equal(
      match(1)
        .returnType()
        .with(1, () => 'one')
        .returnType()
        .exhaustive(),
      'one',
    ));

  for (const [where, pattern] of [
    ['above it', { data: { v: assert.fail }, kind: 'n' }],
    ['deeper than it', { kind: assert.fail, data: { v: 1.5 } }],
    ['that is null', { kind: assert.fail, error: null }],
    ['beside its operator', { kind: { $not: assert.fail }, error: null }],
  ]) {
    it(`compares a literal ${where} before it calls a predicate`, () => {
      const value = { data: { v: 'text' }, kind: 's', error: new Error() };
      const result = match(value)
        .with(pattern, assert.fail)
        .otherwise(() => 'missed');
      assert.equal(result, 'missed');
    });
  }

  it("reads a class's getter only once the predicate before it has passed", () => {
    class Failure {
      ok = false;
      get value() {
        return assert.fail();
      }
    }
    const result = match(new Failure())
      .with({ ok: Boolean, value: 1 }, assert.fail)
      .otherwise(() => 'missed');
    assert.equal(result, 'missed');
  });

  it('rejects a cyclic pattern that holds a predicate', () => {
    const ring = { test: () => true };
    Object.assign(ring, { left: ring, right: ring });
    assert.throws(() => match(ring).with(ring, assert.fail), /cyclic/);
  });

  it('shows the start of a value that no case fits', () => {
    const shown = (value) => () => match(value).exhaustive();
    assert.throws(shown({ k: undefined, n: [1n, 'a'] }), {
      message: 'no case matches {"k": undefined, "n": [1n, "a"]}',
    });
    const circle = [];
    circle.push(circle);
    assert.throws(shown(circle), { message: `no case matches ${'['.repeat(100)}…` });
  });

  it('does not treat instances as equal when their private fields cannot be compared', () => {
    class Account {
      #pin;
      name = 'Ada';
      constructor(pin) {
        this.#pin = pin;
      }
      opens(pin) {
        return this.#pin === pin;
      }
    }
    const account = new Account(1);
    assert.equal(matches(match.exactly(account), new Account(2)), false);
    assert.equal(matches(match.exactly(account), account), true);
  });
});

describe('a list of captures', () => {
  it('has null for each element whose branch did not capture', () => {
    const matcher = Match.compile([{ when: { $every: { $or: [{ a: '$0' }, { b: 1 }] } } }]);
    assert.deepEqual(matcher.first([{ a: 1 }, { b: 1 }, { a: 2 }]).captures, { 0: [1, null, 2] });
  });
});

describe('an IPv6 address with a dotted end', () => {
  for (const address of [
    '::192.0.2.1',
    '::ffff:192.0.2.1',
    '::ffff:0xc0.0.2.1',
    '::ffff:192.0.02.1',
    '64:ff9b::192.0.2.1',
  ])
    it(`${address} is in the networks that Node.js puts it in`, () => {
      for (const [network, bits] of [
        ['::ffff:c000:200', 120],
        ['::', 96],
        ['64:ff9b::', 96],
      ]) {
        const list = new BlockList();
        list.addSubnet(network, bits, 'ipv6');
        assert.equal(
          matches({ $cidr: `${network}/${bits}` }, address),
          isIPv6(address) && list.check(address, 'ipv6'),
          network,
        );
      }
    });
});
