import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';

const PROGRAM = `
  const server = require('thinroute/app').createApp({ workers: 0 }).listen(0, '127.0.0.1', async () => {
    const response = await fetch('http://127.0.0.1:' + server.address().port + '/v1/factorial/20000');
    console.log((await response.json()).digits);
    process.exit();
  });`;

describe('a bundle of the app @slow', () => {
  it('serves a heavy request with no other file beside it', () => {
    const outfile = join(scratchFolder(), 'bundle.js');
    const stdin = { contents: PROGRAM, resolveDir: __dirname };
    buildSync({ stdin, outfile, bundle: true, platform: 'node', logLevel: 'error' });
    assert.equal(execFileSync(process.execPath, [outfile], { encoding: 'utf8' }).trim(), '77338');
  });
});
