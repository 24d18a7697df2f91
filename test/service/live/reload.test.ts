import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch';
import { until } from '../../support/server-process';
import { SLOW, startServer } from '../fixture';

const withSignals = process.platform === 'win32' ? describe.skip : describe;

withSignals('SIGHUP', () => {
  it("reloads a resource's data, in the workers too, and keeps the old data if the new is invalid @slow", async () => {
    const GREETING_FILE = join(scratchFolder(), 'greeting.json');
    writeFileSync(GREETING_FILE, '"old"');
    const server = await startServer({ WORKERS: '1', GREETING_FILE, LOG_LEVEL: 'info' });
    const greetingAt = async (cost) => (await fetch(`${server.url}/v1/greeting?cost=${cost}`)).json();
    async function reload(content, logLine) {
      writeFileSync(GREETING_FILE, content);
      server.child.kill('SIGHUP');
      await until(() => server.stdout.includes(logLine));
    }

    await reload('{', 'greetings not reloaded');
    assert.equal(await greetingAt(0), 'old');
    assert.equal(await greetingAt(SLOW), 'old');
    await reload('"new"', 'greetings reloaded');
    assert.equal(await greetingAt(0), 'new');
    assert.equal(await greetingAt(SLOW), 'new');
  });

  it('shuts the service down if it has no data to load', async () => {
    const server = await startServer({ SHUTDOWN_DELAY_MS: '0' });
    server.child.kill('SIGHUP');
    assert.deepEqual(await server.exited, [0, null]);
  });
});
