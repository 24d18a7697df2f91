import type { AnyFunction } from '../inspect/function';
import { TestLog } from './test-log';

/* Jest tells a setup file nothing of a test's result, so this reads the state of its runner, jest-circus. */

interface CircusTest {
  type: 'test';
  fn?: AnyFunction;
  concurrent: boolean;
  errors: unknown[];
}

interface Block {
  type: 'describeBlock';
  children: (Block | CircusTest)[];
}

interface CircusState {
  rootDescribeBlock: Block;
  currentlyRunningTest?: CircusTest;
}

type Hooks = Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', (hook: () => void) => void>;

export function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && (Reflect.get(globalThis, key) as CircusState);
}

export function explainInJest(state: CircusState, stopRecording: () => void): void {
  const { beforeAll, beforeEach, afterEach, afterAll } = globalThis as unknown as Hooks;
  const logs = new Map<CircusTest | undefined, TestLog>();
  let current: TestLog | undefined;

  beforeAll(() => {
    for (const test of testsIn(state.rootDescribeBlock)) {
      const log = new TestLog();
      logs.set(test, log);
      if (typeof test.fn === 'function') test.fn = log.around(test.fn);
    }
  });

  // Jest's state has room for one running test, so a concurrent one gets only what its own function sends.
  beforeEach(() => {
    const test = state.currentlyRunningTest;
    current?.end();
    current = test?.concurrent ? undefined : logs.get(test)?.begin();
  });
  afterEach(() => current?.end());

  // Jest makes its report from these errors after the last hook.
  afterAll(() => {
    stopRecording();
    for (const [test, log] of logs) {
      if (!test || test.errors.length === 0) continue;
      const shown = test.errors.flat().map((error) => (error as Error | undefined)?.stack);
      for (const report of log.reports(shown.join('\n')))
        test.errors.push(Object.assign(new Error(report), { stack: report }));
    }
  });
}

function testsIn({ children }: Block): CircusTest[] {
  return children.flatMap((child) => (child.type === 'test' ? child : testsIn(child)));
}
