import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { samples } from '../support/property';
import { scratchFolder } from '../support/scratch';
import { breaksAmong } from './compare';
import { appIn } from './entries';
import { outcomesInTurn, whileServing } from './http';
import { requests } from './inputs';
import { candidateFolder, folderOf, VERSIONS } from './releases';

/** Sends each request to a service of its own, and gives the outcomes. */
async function outcomesFrom(folder, inputs, options) {
  const app = appIn(folder)(options);
  try {
    return await whileServing(app, (origin) => outcomesInTurn(origin, inputs));
  } finally {
    await app.close?.();
  }
}

/** A later release may take what was refused, or add a route. Otherwise the code of a refusal stays. */
const changesCode = ({ before, now }) =>
  before.refusal && now.refusal && before.refusal !== now.refusal && !before.refusal.startsWith('404');

for (const version of VERSIONS) {
  it(`the service answers as ${version} did`, async function () {
    this.timeout(600_000);
    const rulesDir = scratchFolder();
    cpSync(join(__dirname, '../samples/rules/orders.json'), join(rulesDir, 'orders.json'));
    const inputs = samples(requests, 1500);
    const released = await outcomesFrom(folderOf(version), inputs, version === '0.1.0' ? {} : { rulesDir });
    const current = await outcomesFrom(candidateFolder(), inputs, { rulesDir });

    const trials = inputs.map((input, i) => ({ input, before: released[i], now: current[i] }));
    assert.ok(released.filter(({ answer }) => answer).length > 700);
    const breaks = breaksAmong(trials, 'requests', version);
    assert.ok(breaks.length === 0, `${breaks.length} differ, such as\n${breaks.slice(0, 8).join('\n')}`);
    assert.deepEqual(trials.filter(changesCode).slice(0, 5), []);
  });
}

for (const version of VERSIONS) {
  it(`the OpenAPI document keeps the ids and tags of ${version}`, async function () {
    this.timeout(600_000);
    const pathsIn = async (folder) => {
      const [{ answer }] = await outcomesFrom(folder, [{ url: '/openapi.json' }]);
      return answer.content.paths;
    };
    const current = await pathsIn(candidateFolder());
    const released = Object.entries(await pathsIn(folderOf(version)));
    assert.ok(released.length > 0, 'the release has no paths to compare');
    for (const [path, methods] of released) {
      for (const [method, { operationId, tags }] of Object.entries(methods)) {
        assert.equal(current[path][method].operationId, operationId);
        assert.deepEqual(current[path][method].tags, tags);
      }
    }
  });
}
