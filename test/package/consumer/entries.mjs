import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const EXPORTS = {
  thinroute:
    'Factorial Ini InvalidIniError InvalidInputError LimitExceededError Match Person Primes Text ThinrouteError match',
  'thinroute/app': 'createApp',
  'thinroute/service': 'bodyCost defineService integer logFor offload operation readBody readParameters',
  'thinroute/fakes':
    'callAction capture dispatch expressFake fakeRequest fakeResponse resultOf routeCoverage useExpress',
};

require('thinroute');
assert.deepEqual(
  Object.keys(require.cache).filter((path) => /node_modules.express/.test(path)),
  [],
);

for (const [entry, names] of Object.entries(EXPORTS)) {
  const [required, imported] = [require(entry), await import(entry)];
  assert.deepEqual(Object.keys(required).sort(), names.split(' '));
  for (const name of names.split(' ')) assert.equal(imported[name], required[name]);
}

const { expressFake } = require('thinroute/fakes');
assert.equal(require('thinroute/express-route-fake'), expressFake);
assert.equal((await import('thinroute/express-route-fake')).default, expressFake);
console.log('loaded');
