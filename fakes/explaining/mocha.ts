import type { AnyFunction } from '../inspect/function';
import { addToStack } from './report';
import { TestLog } from './test-log';

interface HookContext {
  currentTest?: { fn?: AnyFunction; state?: string; err?: Error };
}

let log = new TestLog();

/** mocha runs one test at a time, and prints the errors when all have run. */
export const mochaHooks = {
  beforeEach(this: HookContext) {
    const test = this.currentTest;
    log.end();
    log = new TestLog();
    log.begin();
    if (test?.fn) test.fn = log.around(test.fn);
  },

  afterEach(this: HookContext) {
    const { state, err } = this.currentTest ?? {};
    log.end();
    if (state !== 'failed' || !err) return;
    const report = log.reports(err.stack).join('\n\n');
    if (report) addToStack(err, report);
  },
};
