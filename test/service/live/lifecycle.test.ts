import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { firstLineOf, getHead, rawRequest, statusOf } from '../../support/http';
import { scratchFolder } from '../../support/scratch';
import { startProcess, startServerProcess, until } from '../../support/server-process';
import { closedGate } from '../fixture';

const SHOP = require.resolve('../fixture/shop');
const ENV = { DATABASE_URL: 'postgres://db/shop', SHUTDOWN_DELAY_MS: '0', WORKERS: '1' };

const onLinux = process.platform === 'linux' ? it : it.skip;
const startShop = (env = {}) => startServerProcess([SHOP], { ...ENV, ...env });
const get = async (server, path, headers = {}) => (await fetch(server.url + path, { headers })).json();

async function failedStart(env) {
  const shop = startProcess(process.execPath, [SHOP], { env: { ...process.env, PORT: '0', ...ENV, ...env } });
  const [exitCode] = await shop.exited;
  assert.equal(exitCode, 1);
  assert.doesNotMatch(shop.stdout, /listening/);
  return shop;
}

describe('serve()', () => {
  it('passes the settings to start and its result to the routers, in the main process and in a worker', async () => {
    const server = await startShop({ HAS_OFFLOAD: '1', POOL_SIZE: '' });
    const store = { DATABASE_URL: ENV.DATABASE_URL, POOL_SIZE: 3, isOpen: true };
    assert.deepEqual(await get(server, '/api/light'), { ...store, isWorker: false });
    assert.deepEqual(await get(server, '/api/heavy', { 'x-request-id': 'r7' }), { ...store, isWorker: true });
    await until(() => server.stdout.includes('printed in a worker') && server.stderr);
    assert.match(server.stdout, /"requestId":"r7","msg":"from a worker"/);

    server.child.kill('SIGTERM');
    await server.exited;
    assert.match(server.stdout, /^shop is listening on/m);
    assert.match(server.stdout, /^printed in a worker$/m);
    assert.match(server.stderr, /^an error line of a worker$/m);
    assert.ok(server.stdout.match(/^loading the router$/gm).length > 1);
    assert.equal(server.stdout.match(/^stopped$/gm).length, 1);
  });

  it('logs the error of a heavy action that has begun its response @slow', async () => {
    const server = await startShop({ HAS_OFFLOAD: '1' });
    assert.equal((await fetch(`${server.url}/api/late`, { headers: { 'x-request-id': 'r8' } })).status, 500);
    await until(() => /"requestId":"r8".*"message":"a late bug"/.test(server.stdout));
  });

  onLinux('starts no worker if no route has offload, and then needs no file', async () => {
    const server = await startShop({ FAILS: 'file' });
    assert.equal(await statusOf(server, '/readyz'), 200);
    const { pid } = server.child;
    assert.equal(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'), '');
  });

  it('runs stop after the last response, and waits for it', async () => {
    const server = await startShop();
    const gate = closedGate();
    const inFlight = get(server, `/api/light?${new URLSearchParams({ gate: gate.path })}`);
    await until(() => server.stdout.includes('in flight'));
    server.child.kill('SIGTERM');
    await until(async () => (await statusOf(server, '/readyz')) === 503);
    gate.open();
    assert.equal((await inFlight).isOpen, true);
    assert.deepEqual(await server.exited, [0, null]);
    assert.match(server.stdout, /^stopped$/m);
  });

  it('ends a stream of server-sent events at SIGTERM, and does not wait out the grace period', async () => {
    const server = await startShop({ SHUTDOWN_GRACE_MS: '600000' });
    const stream = await fetch(`${server.url}/api/events`);
    server.child.kill('SIGTERM');
    assert.match(await stream.text(), /^data: first\n\n(?:data: more\n\n)*$/);
    assert.deepEqual(await server.exited, [0, null]);
  });

  it('closes an idle event stream whose client has disconnected @slow', async () => {
    const server = await startShop();
    const client = rawRequest(server, getHead('/api/events?quiet=1'));
    assert.equal(await firstLineOf(client), 'HTTP/1.1 200 OK');
    client.end();
    await until(() => server.stdout.includes('the stream closed'));
  });

  it('formats the errors that Express never sees @slow', async () => {
    assert.match(
      await text(rawRequest(await startShop(), 'hello\r\n\r\n')),
      /^HTTP\/1.1 400 [^]*\{"failed":400\}$/,
    );
  });

  for (const [FAILS, exitCode, logged] of [
    ['stop', 1, /stop\(\) failed/],
    ['slowStop', 0, /did not end within SHUTDOWN_GRACE_MS/],
  ]) {
    it(`exits with ${exitCode} after ${FAILS} fails, and logs that @slow`, async () => {
      const server = await startShop({ FAILS, SHUTDOWN_GRACE_MS: '200' });
      server.child.kill('SIGTERM');
      assert.deepEqual(await server.exited, [exitCode, null]);
      assert.match(server.stdout, logged);
    });
  }

  it('exits with 1 if start throws', async () => {
    const { stderr } = await failedStart({ FAILS: 'start' });
    assert.equal(stderr, 'shop: could not start: no database\n');
  });

  it('names each bad setting in one line, without its value', async () => {
    const { stdout, stderr } = await failedStart({ DATABASE_URL: 'hunter2', POOL_SIZE: 'hunter3' });
    assert.match(stderr, /^shop: DATABASE_URL: Invalid URL; POOL_SIZE must be a whole number.*\n$/);
    assert.doesNotMatch(stdout + stderr, /hunter/);
  });

  it('does not start with offload and no file, and stops what it has started @slow', async () => {
    const { stdout, stderr } = await failedStart({ FAILS: 'file', HAS_OFFLOAD: '1' });
    assert.match(stderr, /\/api\/\w+ has offload, so the definition needs "file/);
    assert.match(stdout, /^stopped$/m);
  });

  it('loads an env file as Windows saves it, and overrides no variable that is already set @slow', async () => {
    const ENV_FILE = join(scratchFolder(), '.env');
    const file = 'API_KEYS=k\r\n# pool\r\nPOOL_SIZE="5"\r\nDATABASE_URL=postgres://other\r\n';
    writeFileSync(ENV_FILE, iconv.encode(file, 'utf-16le', { addBOM: true }));
    const server = await startShop({ ENV_FILE });
    assert.equal(await statusOf(server, '/api/light'), 401);
    const store = await get(server, '/api/light', { authorization: 'Bearer k' });
    assert.equal(store.POOL_SIZE, 5);
    assert.equal(store.DATABASE_URL, ENV.DATABASE_URL);
  });
});
