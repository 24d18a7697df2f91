import { types } from 'util';
import type { AnyFunction } from '../inspect/function';
import { runAs } from './sender';
import { SetUpLogs, TestLog } from './test-log';

/* Jest tells a setup file nothing of a test's result, so this reads the state of its runner, jest-circus. */

interface CircusTest {
  type: 'test';
  fn?: AnyFunction;
  concurrent: boolean;
  errors: unknown[];
  parent: DescribeBlock;
  status?: string;
}

interface DescribeBlock {
  type: 'describeBlock';
  parent?: DescribeBlock;
  hooks: { type: string; fn: AnyFunction }[];
  children: (DescribeBlock | CircusTest)[];
}

interface CircusState {
  rootDescribeBlock: DescribeBlock;
  currentlyRunningTest?: CircusTest;
}

type JestHooks = Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', (hook: () => void) => void>;

export function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && (Reflect.get(globalThis, key) as CircusState);
}

export function explainInJest(state: CircusState, stopRecording: () => void): void {
  const { beforeAll, beforeEach, afterEach, afterAll } = globalThis as unknown as JestHooks;
  const logs = new Map<CircusTest, TestLog>();
  const setUps = new SetUpLogs<DescribeBlock>();
  /** The log of the test or the `beforeAll` that is running. Concurrent tests have logs of their own. */
  let current: TestLog | undefined;

  function switchLog(log?: TestLog): TestLog | undefined {
    current?.end();
    current = log?.begin();
    return current;
  }

  function newLog(test: CircusTest): TestLog {
    const log = new TestLog();
    logs.set(test, log);
    return log;
  }

  function wrapAllIn(block: DescribeBlock): void {
    for (const hook of block.hooks) {
      if (hook.type === 'beforeAll') hook.fn = around(hook.fn, () => switchLog(setUps.of(block)));
      else if (hook.type !== 'afterAll') hook.fn = around(hook.fn, () => current);
    }
    for (const child of block.children) {
      if (child.type === 'describeBlock') wrapAllIn(child);
      else if (typeof child.fn === 'function')
        child.fn = around(child.fn, () => (child.concurrent ? newLog(child).begin() : logs.get(child)));
    }
  }

  beforeAll(() => wrapAllIn(state.rootDescribeBlock));

  // Jest tracks only one running test, so a concurrent test gets the requests of its own function but not of
  // its hooks.
  beforeEach(() => {
    const test = state.currentlyRunningTest;
    switchLog(test && !test.concurrent ? newLog(test) : undefined);
    for (const [each, log] of logs) if (each.concurrent && each.status === 'done') log.end();
  });
  afterEach(() => void switchLog());

  // Jest makes its report from these errors after the last hook.
  afterAll(() => {
    stopRecording();
    for (const test of testsIn(state.rootDescribeBlock)) {
      if (test.errors.length === 0) continue;
      const shown = test.errors.flat().map((error) => (error as Error | undefined)?.stack);
      const log = logs.get(test) ?? new TestLog();
      for (const report of log.reports(shown.join('\n'), setUps.above(test.parent)))
        test.errors.push(Object.assign(new Error(report), { stack: report }));
    }
  });
}

/** Runs `fn` in a log's context. A proxy keeps its length and source, which Jest reads to decide how to call it. */
function around(fn: AnyFunction, findLog: () => TestLog | undefined): AnyFunction {
  return new Proxy(fn, {
    apply(target, self, args): unknown {
      const sender = { log: findLog() };
      const result = runAs(sender, (): unknown => Reflect.apply(target, self, args));
      const then: unknown = Reflect.get(Object(result) as object, 'then');
      if (typeof then !== 'function' || types.isPromise(result)) return result;
      // A request that the test returns is sent only when Jest calls this.
      return {
        then: (...callbacks: unknown[]) =>
          runAs(sender, (): unknown => Reflect.apply(then, result, callbacks)),
      };
    },
  });
}

function testsIn({ children }: DescribeBlock): CircusTest[] {
  return children.flatMap((child) => (child.type === 'test' ? child : testsIn(child)));
}
