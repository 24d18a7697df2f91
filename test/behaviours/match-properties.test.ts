import fc from 'fast-check';
import assert from 'node:assert/strict';
import sift from 'sift';
import { isMatching } from 'ts-pattern';
import { Match } from '../../src';
import { plainMatch } from '../support/plain-match';
import { forAll } from '../support/property';

// Few keys and values, so that patterns often match.
const key = fc.constantFrom('a', 'b', 'toString');
const primitive = fc.constantFrom(0, 1, 1.5, '1', 'ab', true, null);
const objectOf = (child, keys = key) => fc.dictionary(keys, child, { maxKeys: 3, noNullPrototype: true });
const listOf = (child) => fc.array(child, { maxLength: 2 });
const operator = (names, operand) =>
  fc.tuple(fc.constantFrom(...names), operand).map(([name, given]) => ({ [name]: given }));

const { value, pattern } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, primitive, objectOf(tie('value')), listOf(tie('value'))),
  leaf: fc.oneof(
    primitive,
    operator(['$any'], fc.constant(true)),
    operator(['$exists'], fc.boolean()),
    operator(['$type'], fc.constantFrom('null', 'number', 'integer', 'string', 'array', 'object')),
    operator(['$raw'], tie('value')),
    operator(['$in'], listOf(tie('value'))),
    operator(['$gt', '$gte', '$lt', '$lte'], fc.constantFrom(1, '1')),
    operator(['$prefix', '$suffix', '$regex'], fc.constantFrom('a', 'b', '1')),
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

const indexable = objectOf(
  fc.oneof(primitive, operator(['$in'], listOf(primitive)), objectOf(primitive), pattern),
);
const scenario = fc.record({
  patterns: fc.array(fc.oneof(pattern, indexable, indexable), { maxLength: 40, size: 'max' }),
  values: fc.array(fc.oneof(value, objectOf(value)), { minLength: 8, maxLength: 8 }),
});

const matches = (when, given) => Match.compile([{ when }]).first(given).matched;

describe('the matching engine', () => {
  it('property: indexed, explained and plainly interpreted answers are the same', () => {
    forAll(scenario, ({ patterns, values }) => {
      const matcher = Match.compile(patterns.map((when, then) => ({ when, then })));
      for (const given of values) {
        const verdicts = patterns.map((when, i) => ({
          case: i,
          result: i,
          captures: plainMatch(when, given),
        }));
        const hits = verdicts.filter(({ captures }) => captures);
        const missed = verdicts.filter(({ captures }) => !captures).map((verdict) => verdict.case);
        assert.deepEqual(matcher.all(given), { matched: hits.length > 0, matches: hits });
        assert.deepEqual(
          matcher.first(given),
          hits.length > 0 ? { matched: true, ...hits[0] } : { matched: false },
        );

        const explained = matcher.all(given, { explain: true });
        assert.deepEqual([explained.matches, explained.misses.map((miss) => miss.case)], [hits, missed]);
        assert.equal(matcher.first(given, { explain: true }).misses.length, hits[0]?.case ?? patterns.length);
      }
    });
  });

  const plainKey = fc.constantFrom('a', 'b');

  it('property: agrees with ts-pattern on shapes and literals', () => {
    const filled = (child) => objectOf(child, plainKey).filter((shape) => Object.keys(shape).length > 0);
    const shape = filled(fc.oneof(primitive, filled(primitive)));
    forAll(
      fc.tuple(shape, shape),
      ([when, given]) => assert.equal(matches(when, given), isMatching(when, given)),
      1500,
    );
  });

  it('property: agrees with sift on operators over flat records', () => {
    const scalar = fc.constantFrom(0, 1, 2, 'a', 'b');
    const condition = fc.oneof(
      scalar,
      operator(['$gt', '$gte', '$lt', '$lte'], scalar),
      operator(['$in'], listOf(scalar)),
      operator(['$exists'], fc.boolean()),
    );
    const fields = objectOf(condition, plainKey);
    const query = fc.oneof(fields, operator(['$or', '$and'], fc.tuple(fields, fields)));
    forAll(
      fc.tuple(query, objectOf(scalar, plainKey)),
      ([when, given]) => assert.equal(matches(when, given), sift(when)(given)),
      1500,
    );
  });
});
