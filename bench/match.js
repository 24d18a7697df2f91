const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const sift = require('sift').default;
const { Match, match } = require('thinroute');
const tsPattern = require('ts-pattern');
const { compare, figure, has, median, race, row, withServer } = require('./support');

const { P } = tsPattern;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const network = (i) => `10.${i >> 8}.${i & 255}`;

/** For each kind, the i-th rule and a value that only it matches. */
const KINDS = {
  equality: [(i) => ({ type: `t${i}`, amount: { $gte: 0 } }), (i) => ({ type: `t${i}`, amount: i })],
  ranges: [(i) => ({ amount: { $gte: i, $lt: i + 1 } }), (i) => ({ amount: i + 0.5 })],
  $prefix: [(i) => ({ path: { $prefix: `/api/${i}/` } }), (i) => ({ path: `/api/${i}/users` })],
  $suffix: [(i) => ({ host: { $suffix: `.shop${i}.example` } }), (i) => ({ host: `www.shop${i}.example` })],
  $cidr: [(i) => ({ ip: { $cidr: `${network(i)}.0/24` } }), (i) => ({ ip: `${network(i)}.7` })],
  $ignoreCase: [(i) => ({ name: { $in: [`User${i}`], $ignoreCase: true } }), (i) => ({ name: `USER${i}` })],
  $or: [(i) => ({ $or: [{ a: `x${i}` }, { b: i }] }), (i) => ({ a: 'none', b: i })],
  $some: [(i) => ({ tags: { $some: `t${i}` } }), (i) => ({ tags: ['a', `t${i}`, 'b'] })],
  $glob: [(i) => ({ file: { $glob: `*/job-${i}/*.log` } }), (i) => ({ file: `/var/job-${i}/out.log` })],
  $regex: [(i) => ({ id: { $regex: `^job-${i}-\\d+$` } }), (i) => ({ id: `job-${i}-7` })],
  eventbridge: [
    (i) => ({ detail: { key: [{ prefix: `logs/${i}/` }] } }),
    (i) => ({ detail: { key: `logs/${i}/a` } }),
  ],
  mongo: [(i) => ({ 'order.total': { $gte: i, $lt: i + 1 } }), (i) => ({ order: { total: i + 0.5 } })],
};

const casesOf = (kind, count) => times(count, (i) => ({ when: KINDS[kind][0](i), then: i }));
/** A thousand values that are spread over all the cases, as they would come from JSON. */
const valuesOf = (kind, count) =>
  JSON.parse(JSON.stringify(times(1000, (i) => KINDS[kind][1]((i * 7919) % count))));

/** Microseconds a value for each of `[run, values]`. */
async function perValue(contenders, passes = 20) {
  const timed = contenders.map(([run, values]) => () => {
    for (let pass = 0; pass < passes; pass++) for (const value of values) run(value);
  });
  return (await race(timed, 7, false)).map((ms) => ms / passes);
}

async function flatCost(kind) {
  const options = { syntax: ['eventbridge', 'mongo'].includes(kind) ? kind : 'thinroute' };
  const sizes = [10, 10_000].map((count) => [
    Match.compile(casesOf(kind, count), options),
    valuesOf(kind, count),
  ]);
  for (const [matcher, values] of sizes)
    assert.ok(values.every((value) => matcher.all(value).matches.length === 1));
  const cells = [];
  for (const mode of ['first', 'all']) {
    const [few, many] = await perValue(sizes.map(([matcher, values]) => [matcher[mode], values]));
    cells.push(`${mode} ${figure(many)} µs, ${figure(many / few)}×`);
  }
  const cases = casesOf(kind, 10_000);
  const [compiling, checking] = await race(
    [() => Match.compile(cases, options), () => Match.check(cases, options)],
    1,
  );
  row(
    `10,000 of ${kind}, against 10`,
    ...cells,
    `compile ${figure(compiling)} ms`,
    `check ${figure(checking)} ms`,
  );
}

async function againstPeers(kind, count, patternOf) {
  const cases = casesOf(kind, count);
  const values = valuesOf(kind, count);
  const matcher = Match.compile(cases);
  // The peers' patterns are built once too.
  const patterns = times(count, patternOf);
  const results = times(count, (i) => () => i);
  const queries = cases.map(({ when }) => sift(when));
  const contenders = [
    (value) => matcher.first(value).result,
    (value) =>
      patterns
        .reduce((expression, pattern, i) => expression.with(pattern, results[i]), tsPattern.match(value))
        .otherwise(() => -1),
    (value) => queries.findIndex((query) => query(value)),
  ];
  for (const run of contenders) assert.deepEqual(values.map(run), values.map(contenders[0]));
  const [ours, ...theirs] = await perValue(
    contenders.map((run) => [run, values]),
    count === 10 ? 20 : 1,
  );
  ['ts-pattern', 'sift'].forEach((peer, i) => compare(`${count} of ${kind}`, ours, peer, theirs[i], 'µs'));
}

const INLINE = {
  'literals and captures': [
    (shape) =>
      match(shape, (case_) => {
        case_({ kind: 'circle', radius: '$0' }, (radius) => radius * 3);
        case_({ kind: 'square', side: '$0' }, (side) => side * 2);
        case_({ kind: 'group', owner: { role: 'admin' } }, () => 1);
        case_({ kind: 'line' }, (line) => line.length);
        case_(match.ANY, () => 0);
      }),
    (shape) =>
      tsPattern
        .match(shape)
        .with({ kind: 'circle', radius: P.select() }, (radius) => radius * 3)
        .with({ kind: 'square', side: P.select() }, (side) => side * 2)
        .with({ kind: 'group', owner: { role: 'admin' } }, () => 1)
        .with({ kind: 'line' }, (line) => line.length)
        .with(P._, () => 0)
        .exhaustive(),
    (shape) =>
      match(shape)
        .with({ kind: 'circle', radius: '$0' }, (radius) => radius * 3)
        .with({ kind: 'square', side: '$0' }, (side) => side * 2)
        .with({ kind: 'group', owner: { role: 'admin' } }, () => 1)
        .with({ kind: 'line' }, (line) => line.length)
        .with(match.ANY, () => 0)
        .exhaustive(),
  ],
  operators: [
    (shape) =>
      match(shape, (case_) => {
        case_({ kind: 'circle', radius: { $gte: 1, $lt: 5 } }, () => 1);
        case_({ kind: { $in: ['square', 'line'] } }, () => 2);
        case_({ kind: { $prefix: 'gr' }, owner: { role: match.typeOf('string') } }, () => 3);
        case_(match.ANY, () => 0);
      }),
    (shape) =>
      tsPattern
        .match(shape)
        .with({ kind: 'circle', radius: P.number.gte(1).lt(5) }, () => 1)
        .with({ kind: P.union('square', 'line') }, () => 2)
        .with({ kind: P.string.startsWith('gr'), owner: { role: P.string } }, () => 3)
        .with(P._, () => 0)
        .exhaustive(),
    (shape) =>
      match(shape)
        .with({ kind: 'circle', radius: { $gte: 1, $lt: 5 } }, () => 1)
        .with({ kind: { $in: ['square', 'line'] } }, () => 2)
        .with({ kind: { $prefix: 'gr' }, owner: { role: match.typeOf('string') } }, () => 3)
        .with(match.ANY, () => 0)
        .exhaustive(),
  ],
};

async function inline() {
  const kinds = ['circle', 'square', 'group', 'line', 'dot'];
  const shapes = times(1000, (i) => ({
    kind: kinds[i % 5],
    radius: 2,
    side: 3,
    length: 4,
    owner: { role: 'admin' },
  }));
  for (const [name, ways] of Object.entries(INLINE)) {
    for (const run of ways) assert.deepEqual(shapes.map(run), shapes.map(ways[0]));
    const [declared, theirs, chained] = await perValue(
      ways.map((run) => [run, shapes]),
      50,
    );
    compare(`match() with a function, ${name}`, declared, 'ts-pattern', theirs, 'µs');
    compare(`match() as a chain, ${name}`, chained, 'ts-pattern', theirs, 'µs');
  }
}

async function overHttp() {
  const folder = mkdtempSync(join(tmpdir(), 'thinroute-bench-'));
  for (const count of [10, 1000])
    writeFileSync(join(folder, `${count}.json`), JSON.stringify(casesOf('$prefix', count)));
  writeFileSync(join(folder, 'post.lua'), `wrk.method = "POST"\nwrk.body = '{"path":"/api/9/users"}'`);
  const measure = ({ url }) => {
    const rate = (name) => {
      const report = execFileSync(
        'wrk',
        ['-t1', '-c32', '-d2s', '-s', join(folder, 'post.lua'), `${url}/v1/rules/${name}`],
        { encoding: 'utf8' },
      );
      assert.doesNotMatch(report, /Non-2xx/);
      return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)[1]);
    };
    const rounds = times(6, () => [10, 1000].map(rate)).slice(1);
    const [few, many] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
    row(
      'a rule file over HTTP',
      `10 rules ${figure(few)}/s`,
      `1,000 rules ${figure(many)}/s`,
      `${figure((100 * many) / few)}%`,
    );
  };
  await withServer(measure, undefined, { RULES_DIR: folder });
  rmSync(folder, { recursive: true });
}

async function main() {
  await inline();
  for (const count of [10, 1000]) {
    await againstPeers('equality', count, (i) => ({ type: `t${i}`, amount: P.number.gte(0) }));
    await againstPeers('ranges', count, (i) => ({ amount: P.number.gte(i).lt(i + 1) }));
  }
  for (const kind of Object.keys(KINDS)) await flatCost(kind);
  if (has('wrk', 'wrk')) await overHttp();
}

main();
