import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { expressFake } from '../../fakes';

// Loaded first, so that their tests run before this one however mocha was started.
for (const file of readdirSync(__dirname)) if (file.endsWith('.test.ts')) require(`./${file}`);

describe('route coverage', () => {
  it('has a captured-action test for every route', () => {
    assert.notDeepEqual(expressFake.routes(), []);
    assert.deepEqual(expressFake.uncalledRoutes(), []);
  });
});
