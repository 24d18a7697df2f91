import assert from 'node:assert/strict';
import { fakeRequest } from '../../fakes';
import { checkCost, matchCost } from '../../routes/match/costs';
import { rulesCost } from '../../routes/rules/costs';
import { ruleSetsOf } from '../../routes/rules/rule-folder';
import { findCost } from '../../routes/text/costs';
import { SHORT_JOB_COST } from '../../src/service/operations/offload';

const times = (count, item) => Array(count).fill(item);
const find = (pattern, text = 'room 12') => findCost(fakeRequest({ body: { pattern, text } }));
const match = (body) => matchCost(fakeRequest({ body }));

function rules(syntax, patterns, body = { a: 1 }) {
  const bytes = Buffer.from(JSON.stringify({ syntax, cases: patterns.map((when) => ({ when })) }));
  const ruleSets = ruleSetsOf([{ filename: 'a.json', bytes }]);
  return rulesCost(() => ruleSets)(fakeRequest({ params: { name: 'a' }, body }));
}

const STAYS_ON_THE_MAIN_THREAD = {
  'a small search': () => find('[0-9]+'),
  'a small match': () => match({ cases: [{ when: { a: { $gt: 0 } } }], value: { a: 1 } }),
  'a rule file of 1,000 cases': () => rules('thinroute', times(1000, { type: 'a', total: { $gte: 0 } })),
  'a rule file of short expressions': () =>
    rules('thinroute', times(40, { $regex: String.raw`^\S+@\S+\.\w{3}$`, $flags: 'i' }), { to: 'a@b.org' }),
  'a plain mongo file': () => rules('mongo', [{ 'a.b': { $in: [1] }, c: { $regex: String.raw`^a\s` } }]),
  'a plain eventbridge file': () => rules('eventbridge', [{ a: [{ prefix: 'a' }], b: [{ exists: true }] }]),
};

const GOES_TO_A_WORKER = {
  'a search in a long text': () => find('(a*b)?', 'a'.repeat(1000)),
  'a long expression': () => find(`[${'a'.repeat(200)}]`),
  'an expression of many instructions': () => find('a{301}', ''),
  'a Unicode property': () => find(String.raw`\p{Alpha}`),
  'a wide class': () => find('(?i)[é-😀]'),
  'a wide class of escapes': () => find(String.raw`(?i)[!-\x{ffff}]`),
  'a bad expression': () => find('('),
  'any check': () => checkCost(fakeRequest({ body: { cases: [] } })),
  'a large batch': () => match({ cases: times(20, { when: { a: 1 } }), values: times(1000, 1) }),
  'many cases to compile': () => match({ cases: times(200, { when: { a: 1 } }), value: 1 }),
  $compare: () => match({ cases: [{ when: { $every: { $compare: { $eq: '/0' } } } }], value: [] }),
  'a rule file with a wide class': () => rules('thinroute', [{ $regex: '[é-😀]', $flags: 'i' }]),
  'a rule file that reads a long text many times': () =>
    rules('thinroute', times(1000, { $contains: 'a' }), ['a'.repeat(15_000)]),
  'an array index in a mongo path': () => rules('mongo', [{ 'a.0': 1 }]),
  "mongo's $expr": () => rules('mongo', [{ $expr: { $eq: ['$a', '$b'] } }]),
  'a document with a wrapped number': () => rules('mongo', [{ a: 1 }], { a: { $numberDecimal: '1' } }),
  "eventbridge's $or": () => rules('eventbridge', [{ 'a.$or': [{ a: [1] }, { b: [1] }] }]),
  "eventbridge's absent field": () => rules('eventbridge', [{ a: [{ exists: false }] }]),
  'an event with a dotted name': () => rules('eventbridge', [{ a: [1] }], { 'a.b': 1 }),
};

describe('the cost of patterns and regular expressions', () => {
  for (const [name, costOf] of Object.entries(STAYS_ON_THE_MAIN_THREAD))
    it(`keeps ${name} on the main thread`, () => assert.ok(costOf() <= 1, `it is ${costOf()}`));

  // A cost of at most 2 lets the queue hold over a thousand of these jobs.
  for (const [name, costOf] of Object.entries(GOES_TO_A_WORKER))
    it(`makes ${name} a short job for a worker`, () =>
      assert.ok(costOf() > 1 && costOf() <= 2, `it is ${costOf()}`));
});

describe('the cost of a batch', () => {
  const batch = (cases, count, value) => match({ cases, values: times(count, value) });

  for (const [name, cases, value] of [
    ['numbers', times(20, { when: { a: 1 } }), 1],
    ['objects', times(20, { when: { a: 1 } }), { a: 2 }],
    ['strings', [{ when: '$0', then: times(20, '$0') }], 'a'],
  ]) {
    it(`rises with the count of its ${name}, until it goes to a worker`, () => {
      const [one, two, many] = [1, 2, 1000].map((count) => batch(cases, count, value));
      assert.ok(one < two && two <= 1, `one costs ${one}, and two cost ${two}`);
      assert.ok(many > 1, `a thousand cost ${many}`);
    });
  }

  it('counts what the captures copy for every value, not only the first', () => {
    // The two lists of cases have the same size, and only the first copies the value into its result.
    const extraCost = (count) =>
      batch([{ when: '$0', then: '$0' }], count, 'a') - batch([{ when: '$0', then: 'x0' }], count, 'a');
    assert.ok(extraCost(1) > 0);
    assert.ok(extraCost(100) > 10 * extraCost(1));
  });

  it("keeps rising past a short job's cost once the body is large", () => {
    const [large, larger] = [50_000, 100_000].map((count) => batch([{ when: 1 }], count, 1));
    assert.ok(SHORT_JOB_COST < large && large < larger, `they cost ${large} and ${larger}`);
  });
});
