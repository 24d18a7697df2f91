import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { samples } from '../support/property';
import { scratchFolder } from '../support/scratch';
import { breaksAmong } from './compare';
import { requests } from './inputs';
import { appIn, candidateFolder, folderOf, VERSIONS } from './releases';

/** Sends each request to a service of its own, and gives the outcomes. */
async function outcomesFrom(folder, inputs, options) {
  const app = appIn(folder)(options);
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const outcomes = [];
  try {
    for (const input of inputs) outcomes.push(await outcomeAt(server.address().port, input));
  } finally {
    server.close();
    await app.close?.();
  }
  return outcomes;
}

async function outcomeAt(port, { url, body, accept = '*/*' }) {
  const method = body === undefined ? 'GET' : 'POST';
  const response = await fetch(`http://127.0.0.1:${port}${url}`, { method, body, headers: { accept } });
  const { status, headers } = response;
  const type = headers.get('content-type');
  const content = type.includes('json') ? await response.json() : await response.text();
  if (response.ok) return { answer: { status, type, content } };
  return { refusal: `${status} ${content.code}` };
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
    for (const [path, methods] of Object.entries(await pathsIn(folderOf(version)))) {
      for (const [method, { operationId, tags }] of Object.entries(methods)) {
        assert.equal(current[path][method].operationId, operationId);
        assert.deepEqual(current[path][method].tags, tags);
      }
    }
  });
}
