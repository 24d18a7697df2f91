const afterTest = [];
const afterRun = [];

const runAll = (cleanUps) => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp()));

export const whenTestEnds = (cleanUp) => afterTest.push(cleanUp);
export const whenRunEnds = (cleanUp) => afterRun.push(cleanUp);

/** A parallel run loads this file with --require, and takes these as hooks for every test file. */
export const mochaHooks = {
  afterEach: () => runAll(afterTest),
  afterAll() {
    this.timeout(120_000);
    return runAll(afterRun);
  },
};

// In any other run a test file has imported it, and hooks can be declared as usual.
if (typeof afterEach === 'function') {
  afterEach(mochaHooks.afterEach);
  after(mochaHooks.afterAll);
}
