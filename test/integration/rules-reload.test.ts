import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { post } from '../support/http';
import { scratchFolder } from '../support/scratch';
import { startServer } from '../support/command';
import { until } from '../support/server-process';

const withSignals = process.platform === 'win32' ? describe.skip : describe;

withSignals('SIGHUP', () => {
  const SMALL = '1';
  const FOR_A_WORKER = JSON.stringify('a'.repeat(1e5));

  async function serverWithRules() {
    const RULES_DIR = scratchFolder();
    const save = (name, result) =>
      writeFileSync(
        join(RULES_DIR, `${name}.json`),
        JSON.stringify([{ when: { $exists: true }, then: result }]),
      );
    save('a', 'old');
    const server = await startServer({ RULES_DIR, LOG_LEVEL: 'info', WORKERS: '1' });
    const resultOf = async (body, name = 'a') =>
      (await (await post(server, `/v1/rules/${name}`, body)).json()).result;
    async function reload(logLine) {
      server.child.kill('SIGHUP');
      await until(() => server.stdout.includes(logLine));
    }
    return { RULES_DIR, save, resultOf, reload };
  }

  it('loads changed and new rule files, in the workers too, and loses no request @slow', async () => {
    const { save, resultOf, reload } = await serverWithRules();
    await resultOf(FOR_A_WORKER);
    const underWay = Array.from({ length: 40 }, (_, i) => resultOf(i % 2 ? SMALL : FOR_A_WORKER));
    save('a', 'new');
    save('b', 'added');
    await reload('rule files reloaded');
    for (const result of await Promise.all(underWay)) assert.match(result, /^(?:old|new)$/);
    for (const body of [SMALL, FOR_A_WORKER]) {
      assert.equal(await resultOf(body), 'new');
      assert.equal(await resultOf(body, 'b'), 'added');
    }
  });

  it('forgets a rule file that has been removed', async () => {
    const { RULES_DIR, resultOf, reload } = await serverWithRules();
    rmSync(join(RULES_DIR, 'a.json'));
    await reload('rule files reloaded');
    for (const body of [SMALL, FOR_A_WORKER]) assert.equal(await resultOf(body), undefined);
  });

  it('keeps all the old rules if one file is bad, and names it @slow', async () => {
    const { RULES_DIR, save, resultOf, reload } = await serverWithRules();
    save('a', 'new');
    writeFileSync(join(RULES_DIR, 'broken.json'), '[{');
    await reload('broken.json');
    assert.equal(await resultOf(SMALL), 'old');
    assert.equal(await resultOf(FOR_A_WORKER), 'old');
  });
});
