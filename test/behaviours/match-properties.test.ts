import fc from 'fast-check';
import assert from 'node:assert/strict';
import sift from 'sift';
import { isMatching } from 'ts-pattern';
import { Match, match } from '../../src';
import { listOf, objectOf, operator, pattern, primitive, scenario, value } from '../support/patterns';
import { plainMatch } from '../support/plain-match';
import { forAll } from '../support/property';

const matches = (when, given) => Match.compile([{ when }]).first(given).matched;

describe('the matching engine', () => {
  it('property: indexed, explained and plainly interpreted results are the same', () => {
    forAll(
      scenario,
      ({ patterns, values }) => {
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
          assert.deepEqual(explained.matches, hits);
          assert.deepEqual(
            explained.misses.map((miss) => miss.case),
            missed,
          );
          assert.equal(
            matcher.first(given, { explain: true }).misses.length,
            hits[0]?.case ?? patterns.length,
          );
        }
      },
      100,
    );
  });

  it('property: what check calls unreachable is matched by the case that it names', () => {
    let proven = 0;
    forAll(
      scenario,
      ({ patterns, values }) => {
        const { warnings } = Match.check(patterns.map((when) => ({ when })));
        for (const warning of warnings.filter(({ code }) => code === 'unreachable')) {
          const winner = Number(/\d+/.exec(warning.message)[0]);
          assert.ok(winner < warning.case);
          for (const given of values.filter((each) => plainMatch(patterns[warning.case], each))) {
            assert.ok(plainMatch(patterns[winner], given));
            proven++;
          }
        }
      },
      100,
    );
    assert.ok(proven > 300, `only ${proven} values were tried`);
  });

  it('property: match(), which compiles only what it must, agrees with the plain interpreter', () => {
    forAll(
      fc.tuple(pattern, value),
      ([when, given]) => {
        const captures = plainMatch(when, given);
        const result = match(given, (case_) => case_(when, ['$0', '$x']));
        assert.equal(result !== match.MISS, captures !== null);
        if (captures)
          assert.deepEqual(result, Match.compile([{ when, then: ['$0', '$x'] }]).first(given).result);
      },
      3000,
    );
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
