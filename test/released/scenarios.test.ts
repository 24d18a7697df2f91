import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';
import { breaksAmong } from './compare';
import { candidateFolder, folderOf, isBefore, VERSIONS } from './releases';
import { SCENARIOS } from './scenarios';
import { RULE_FILES } from './scenarios/requests';

const HANG_MS = 180_000;

const succeeded = (outcome) => 'answer' in outcome;

const played = new Map();

/** A process of its own can be stopped if it hangs, and takes its fake timers and open pipes with it. */
function play(scenario, folder) {
  const rulesDir = scratchFolder();
  for (const [name, rules] of Object.entries(RULE_FILES))
    writeFileSync(join(rulesDir, `${name}.json`), JSON.stringify(rules));
  const outputFile = join(scratchFolder(), 'outcomes.json');
  const program = ['--require', require.resolve('tsx/cjs'), join(__dirname, 'scenarios/main.ts')];
  run(process.execPath, [...program, scenario, folder, outputFile], {
    // 0.1.0 rejects `rulesDir` as an option, and ignores the variable.
    env: { ...process.env, RULES_DIR: rulesDir },
    timeout: HANG_MS,
    killSignal: 'SIGKILL',
  });
  return JSON.parse(readFileSync(outputFile, 'utf8'));
}

function outcomesOf(scenario, folder) {
  const key = `${scenario} in ${folder}`;
  if (!played.has(key)) played.set(key, play(scenario, folder));
  return played.get(key);
}

/** One line for each case that differs, with its shortest difference. */
function breaksIn(scenario, version, candidate) {
  const current = outcomesOf(scenario, candidate);
  return Object.entries(outcomesOf(scenario, folderOf(version))).flatMap(([name, outcomes]) => {
    const trials = outcomes.map((before, i) => ({ input: name, now: current[name][i], before }));
    const breaks = breaksAmong(trials, scenario, version);
    return breaks.length === 0 ? [] : `${breaks.length} of ${trials.length}: ${breaks[0].slice(0, 400)}`;
  });
}

for (const version of VERSIONS) {
  describe(`an app behaves as ${version} did`, function () {
    this.timeout(600_000);

    for (const [scenario, { since }] of Object.entries(SCENARIOS)) {
      if (isBefore(version, since)) continue;
      it(scenario, () => {
        const breaks = breaksIn(scenario, version, candidateFolder());
        assert.ok(breaks.length === 0, `${breaks.length} cases differ:\n${breaks.join('\n')}`);
      });
    }
  });
}

describe('the scenarios', function () {
  this.timeout(600_000);

  // Which requests a busy release turned away is chance, so a comparison alone would let some failures pass.
  it('get no error in any burst', () => {
    const outcomes = Object.entries(outcomesOf('bursts of small requests', candidateFolder()));
    const withErrors = outcomes.filter(([, burst]) => !burst.every(succeeded)).map(([name]) => name);
    assert.deepEqual(withErrors, []);
  });

  // A release's errors bind nobody, so a case that always fails would compare nothing.
  for (const [scenario, { since }] of Object.entries(SCENARIOS)) {
    it(`have no case that every release failed: ${scenario}`, () => {
      const versions = VERSIONS.filter((version) => !isBefore(version, since));
      const releases = versions.map((version) => outcomesOf(scenario, folderOf(version)));
      const everSucceeded = (name) => releases.some((outcomes) => outcomes[name].some(succeeded));
      const alwaysFailed = Object.keys(releases[0]).filter((name) => !everSucceeded(name));
      assert.deepEqual(alwaysFailed, []);
    });
  }
});

describe('the comparison finds what 0.4.0 broke', function () {
  this.timeout(600_000);
  const BREAKS = [
    ['bursts of small requests', /text\/find with a pattern.*503 overloaded/],
    ['bursts of small requests', /match with eventbridge.*503 overloaded/],
    ['mounted in a host', /a module in res.locals: a large factorial.*500 internal_error/],
    ['mounted in a host', /a getter that throws in res.locals: a large factorial.*500 internal_error/],
    ['mounted in a host', /100,000 entries in res.locals: text\/find.*'x-table-was-read': 'true'/],
    ['close()', /an unused app, with fake timers.*did not resolve/],
  ];

  for (const [scenario, expected] of BREAKS) {
    it(expected.source, () =>
      assert.match(breaksIn(scenario, '0.3.0', folderOf('0.4.0')).join('\n'), expected),
    );
  }
});
