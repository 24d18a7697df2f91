import { after, before, describe, it } from 'node:test';
import declare from './any-client.js';

declare({
  describe,
  it,
  before,
  after,
  withCallback: (name, fn) => it(name, (_t, done) => fn(done)),
  concurrently: (name, declareTests) =>
    it(name, { concurrency: true }, (t) => {
      const subtests = [];
      declareTests((title, fn) => subtests.push(t.test(title, fn)));
      return Promise.all(subtests);
    }),
});
