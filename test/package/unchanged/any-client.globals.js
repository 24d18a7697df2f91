/* global describe, it */
const isVitest = '__vitest_worker__' in globalThis;
const viaPromise = (name, fn) => it(name, () => new Promise((_resolve, reject) => fn(reject)));

require('./any-client')({
  describe,
  it,
  before: isVitest ? undefined : (globalThis.before ?? globalThis.beforeAll),
  after: globalThis.after ?? globalThis.afterAll,
  withCallback: isVitest ? viaPromise : it,
  concurrently: (name, declare) => describe(name, () => declare(it.concurrent ?? it)),
});
