import assert from 'node:assert/strict';
import { Match } from '../../src';

// Enough other cases that the index is used.
const OTHERS = [1, 2, 3, 4].map((other) => ({ when: { other } }));
const warningsFor = (...patterns) => Match.check([...OTHERS, ...patterns.map((when) => ({ when }))]).warnings;

describe('Match.check', () => {
  const covered = [
    [{ $any: true }, { a: { $exists: false } }],
    [{ a: 1 }, { a: 1, b: 2 }],
    [{ a: { $in: [1, 2, 3] } }, { a: { $in: [3, 1] } }],
    [{ a: { $prefix: 'in' } }, { a: { $prefix: 'inv' } }],
    [{ a: { $prefix: 'IN', $ignoreCase: true } }, { a: 'invoice' }],
    [{ a: { $contains: 'b' } }, { a: { $glob: 'ab*c' } }],
    [{ a: { $gte: 0, $lt: 10 } }, { a: { $gt: 0, $lte: 5 } }],
    [{ a: { $gt: 0 } }, { a: { $or: [1, { $gte: 5 }] } }],
    [{ a: { $cidr: '10.0.0.0/8' } }, { a: { $cidr: '10.1.0.0/16' } }],
    [{ a: '$0' }, { a: { b: { $some: 1 } } }],
    [{ a: { $type: 'string' } }, { a: { $regex: 'x+' } }],
    [{ a: { $not: 1 } }, { a: { $not: { $in: [1, 2] } } }],
  ];
  for (const [wide, narrow] of covered) {
    it(`finds ${JSON.stringify(narrow)} unreachable after ${JSON.stringify(wide)}, and not before`, () => {
      const message = 'case 4 matches every value that this one does, and comes first';
      assert.deepEqual(warningsFor(wide, narrow), [
        { case: 5, pointer: '/cases/5/when', code: 'unreachable', message },
      ]);
      assert.deepEqual(warningsFor(narrow, wide), []);
    });
  }

  it('finds a duplicate among thousands that no index helps @slow', () => {
    const cases = [...Array(3000).keys(), 2990].map((i) => ({ when: { $not: i } }));
    assert.deepEqual(
      Match.check(cases).warnings.map((warning) => warning.case),
      [3000],
    );
  });

  it("never calls a caller's predicate", () =>
    assert.deepEqual(warningsFor({ a: assert.fail }, { a: 1 }), []));

  const foreign = [
    [{ 'a.b': 1 }, '/a.b'],
    [{ s: ['on', 'off'] }, '/s'],
    [{ s: [{ prefix: 'o' }] }, '/s'],
    [{ tags: [] }, '/tags'],
    [{ price: '$5' }, '/price'],
    [{ s: { $in: [{ $prefix: 'ab' }] } }, '/s/$in/0'],
    [{ at: { $gt: '2026-01-01T10:00:00Z' } }, '/at/$gt'],
  ];
  for (const [when, pointer] of foreign) {
    it(`warns that ${JSON.stringify(when)} looks like another syntax, in an explanation too`, () => {
      const { warnings } = Match.check([{ when }]);
      assert.deepEqual(
        warnings.map((warning) => [warning.code, warning.pointer]),
        [['foreign_syntax', `/cases/0/when${pointer}`]],
      );
      assert.deepEqual(Match.compile([{ when }]).first({}, { explain: true }).warnings, warnings);
    });
  }

  it('has no warning where the meaning is plain', () => {
    const when = {
      $field: { 'a.b': ['on'] },
      c: ['$0', '$1'],
      d: '$5',
      e: { $in: [{ $date: '2026-01-01' }] },
    };
    assert.deepEqual(Match.check([{ when, then: '$5' }]).warnings, []);
  });
});
