import assert from 'node:assert/strict';
import { fakeRequest } from '../../fakes';
import { checkCost, matchCost } from '../../routes/match/costs';
import { rulesCost } from '../../routes/rules/costs';
import { ruleSetsOf } from '../../routes/rules/rule-folder';
import { findCost } from '../../routes/text/costs';

const times = (count, item) => Array(count).fill(item);
const find = (pattern, text = 'room 12') => findCost(fakeRequest({ body: { pattern, text } }));
const match = (body) => matchCost(fakeRequest({ body }));

function rules(syntax, patterns, body = { a: 1 }) {
  const bytes = Buffer.from(JSON.stringify({ syntax, cases: patterns.map((when) => ({ when })) }));
  const ruleSets = ruleSetsOf([{ filename: 'a.json', bytes }]);
  return rulesCost(() => ruleSets)(fakeRequest({ params: { name: 'a' }, body }));
}

const STAYS_HERE = {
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
  "a position in mongo's path": () => rules('mongo', [{ 'a.0': 1 }]),
  "mongo's $expr": () => rules('mongo', [{ $expr: { $eq: ['$a', '$b'] } }]),
  'a document with a wrapped number': () => rules('mongo', [{ a: 1 }], { a: { $numberDecimal: '1' } }),
  "eventbridge's $or": () => rules('eventbridge', [{ 'a.$or': [{ a: [1] }, { b: [1] }] }]),
  "eventbridge's absent field": () => rules('eventbridge', [{ a: [{ exists: false }] }]),
  'an event with a dotted name': () => rules('eventbridge', [{ a: [1] }], { 'a.b': 1 }),
};

describe("the cost of a caller's or a rule file's program", () => {
  for (const [name, costOf] of Object.entries(STAYS_HERE))
    it(`keeps ${name} on the main thread`, () => assert.ok(costOf() <= 1, `it is ${costOf()}`));

  // So the queue has room for over a thousand of them.
  for (const [name, costOf] of Object.entries(GOES_TO_A_WORKER))
    it(`makes ${name} a small job`, () => assert.ok(costOf() > 1 && costOf() <= 2, `it is ${costOf()}`));
});
