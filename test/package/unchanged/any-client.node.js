const { after, before, describe, it } = require('node:test');

require('./any-client')({
  describe,
  it,
  before,
  after,
  withCallback: (name, fn) => it(name, (_t, done) => fn(done)),
  concurrently: (name, declare) => describe(name, { concurrency: true }, () => declare(it)),
});
