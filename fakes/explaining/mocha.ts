import { types } from 'util';
import { patch } from '../watch/patches';
import { addToStack } from './report';
import { SetUpLogs, TestLog } from './test-log';
import { noteKnownRunner } from './unknown-runner';

interface MochaSuite {
  parent?: MochaSuite;
}

/** A test or a hook. */
interface Runnable {
  type: string;
  title: string;
  parent: MochaSuite;
  ctx?: { currentTest?: Runnable };
}

const logs = new WeakMap<Runnable, TestLog>();
const setUps = new SetUpLogs<MochaSuite>();
let current: TestLog | undefined;

/** The root hooks that mocha reads from a module that it loads with `--require`. Tests do not call them. */
export const mochaHooks = {
  // Under `--parallel`, the main process reads this and runs no hook.
  get beforeAll() {
    noteKnownRunner();
    return function explain(this: { test: object }) {
      wrapRunnables(this.test);
    };
  },
};

/** mocha before version 8 does not read `mochaHooks`, but has loaded its classes by now. */
export function explainInOldMocha(): void {
  const path = Object.keys(require.cache).find((each) => /[\\/]mocha[\\/]lib[\\/]runnable\.js$/.test(each));
  const { prototype } = Object(path && require.cache[path]?.exports) as { prototype?: object };
  if (!prototype) return;
  noteKnownRunner();
  wrapRunnables(prototype);
}

/** mocha has no hook around a hook, so this wraps the method that runs both hooks and tests, one at a time. */
function wrapRunnables(anyRunnable: object): void {
  patch<Runnable>(anyRunnable, 'run', (run, runnable, [done]) => {
    const log = logOf(runnable);
    current?.end();
    current = log.begin();
    const explainAndFinish = (error: unknown) => {
      if (types.isNativeError(error) || error instanceof Error) {
        const report = log.reports(error.stack, setUps.above(testOf(runnable).parent)).join('\n\n');
        if (report) addToStack(error, report);
      }
      (done as (error: unknown) => void)(error);
    };
    return log.run((): unknown => Reflect.apply(run, runnable, [explainAndFinish]));
  });
}

function logOf(runnable: Runnable): TestLog {
  if (runnable.type === 'hook' && runnable.title.startsWith('"before all"'))
    return setUps.of(runnable.parent);
  const test = testOf(runnable);
  if (!logs.has(test)) logs.set(test, new TestLog());
  return logs.get(test)!;
}

/** The test that a `beforeEach` or an `afterEach` runs for. Any other runnable is returned unchanged. */
function testOf(runnable: Runnable): Runnable {
  const isForEach = runnable.type === 'hook' && /^"(?:before|after) each"/.test(runnable.title);
  return (isForEach && runnable.ctx?.currentTest) || runnable;
}
