const assert = require('node:assert');
const sift = require('sift').default;
const { Match, match } = require('thinroute');
const tsPattern = require('ts-pattern');
const { compare, figure, race, row } = require('./support');

const { P } = tsPattern;
const RULE_SETS = {
  'by type': {
    ours: (i) => ({ type: `t${i}`, amount: { $gte: 0 } }),
    tsPattern: (i) => ({ type: `t${i}`, amount: P.number.gte(0) }),
  },
  'that no index helps': {
    ours: (i) => ({ amount: { $gte: i, $lt: i + 1 } }),
    tsPattern: (i) => ({ amount: P.number.gte(i).lt(i + 1) }),
  },
};

async function measure(name, rules, count) {
  const numbers = Array.from({ length: count }, (_, i) => i);
  const cases = numbers.map((i) => ({ when: rules.ours(i), then: i }));
  const matcher = Match.compile(cases);
  // The peers' patterns are built once too.
  const patterns = numbers.map(rules.tsPattern);
  const results = numbers.map((i) => () => i);
  const queries = cases.map(({ when }) => sift(when));
  const values = JSON.parse(
    JSON.stringify(Array.from({ length: 1000 }, (_, i) => ({ type: `t${i % count}`, amount: i % count }))),
  );

  const contenders = [
    (value) => matcher.first(value).result,
    (value) => {
      let expression = tsPattern.match(value);
      for (let i = 0; i < count; i++) expression = expression.with(patterns[i], results[i]);
      return expression.otherwise(() => -1);
    },
    (value) => queries.findIndex((query) => query(value)),
  ];
  if (count === 10)
    contenders.push((value) => match(value, (case_) => cases.forEach(({ when, then }) => case_(when, then))));
  for (const run of contenders)
    assert.deepEqual(
      values.map(run),
      values.map(({ amount }) => amount),
    );

  const passes = count === 10 ? 30 : 2;
  const timed = contenders.map((run) => () => {
    for (let pass = 0; pass < passes; pass++) for (const value of values) run(value);
  });
  const [ours, byTsPattern, bySift, perCall] = (await race(timed)).map((ms) => ms / passes);
  compare(`${count} cases ${name}`, ours, 'ts-pattern', byTsPattern, 'µs');
  compare(`${count} cases ${name}`, ours, 'sift', bySift, 'µs');
  if (perCall)
    compare('  with match(), which compiles on each call', perCall, 'ts-pattern', byTsPattern, 'µs');
  row('  compiling them', `thinroute ${figure((await race([() => Match.compile(cases)]))[0])} ms`);
}

async function main() {
  for (const [name, rules] of Object.entries(RULE_SETS))
    for (const count of [10, 1000]) await measure(name, rules, count);
}

main();
