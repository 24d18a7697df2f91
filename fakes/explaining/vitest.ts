import { continueAs, currentSender, setFallbackSender } from './sender';
import { TestLog } from './test-log';

/** Vitest's copy of an error. */
interface PlainError {
  name?: string;
  message?: string;
  stack?: string;
  cause?: PlainError;
}

interface TestContext {
  task: { result?: { errors?: PlainError[] } };
  onTestFailed(listener: () => void): void;
  onTestFinished(listener: () => void): void;
}

interface Vitest {
  beforeEach(this: void, hook: (context: TestContext) => void): void;
  afterAll(this: void, hook: () => void): void;
  /** From Vitest 4.1 on. */
  aroundEach?(this: void, hook: (runTest: () => Promise<void>, context: TestContext) => Promise<void>): void;
}

export function explainInVitest(stopRecording: () => void): void {
  // Vitest cannot be required, and its functions are globals only if the project asks for that.
  const { beforeEach, afterAll, aroundEach } = Reflect.get(globalThis, '__vitest_index__') as Vitest;
  const logs = new WeakMap<object, TestLog>();
  const running = new Set<TestLog>();
  // Without an async context, a request is attributed to the only running test. That stops once a test times
  // out, because it may still be sending.
  let mayFallBack = !aroundEach;
  setFallbackSender(() => (mayFallBack && running.size === 1 ? { log: [...running][0] } : {}));

  // Vitest reads the fixtures that a hook needs from its parameters, so they must be destructured.
  aroundEach?.((runTest, { task }) => {
    const log = new TestLog();
    logs.set(task, log);
    return log.run(runTest);
  });

  // eslint-disable-next-line @typescript-eslint/unbound-method -- see above
  beforeEach(({ task, onTestFailed, onTestFinished }) => {
    const log = (logs.get(task) ?? new TestLog()).begin();
    const sender = { log };
    // Vitest calls a file's first hook with no `await` before it, so that hook can set the test's context.
    if (!aroundEach) continueAs(sender);
    running.add(log);
    onTestFinished(() => {
      log.end();
      running.delete(log);
      const hasTimedOut = task.result?.errors?.some(({ message }) => message?.includes('timed out in'));
      if (hasTimedOut || currentSender() === sender) mayFallBack = false;
    });
    onTestFailed(() => addReport(task.result?.errors?.at(-1), log.reports().join('\n\n')));
  });

  afterAll(stopRecording);
}

/** Replaces the shorter report that the kit's supertest has set as the error's cause. */
function addReport(error: PlainError | undefined, report: string): void {
  if (!error || !report) return;
  const cause = error.cause?.name === 'Request' ? undefined : error.cause;
  error.cause = { name: 'Request', message: report, stack: '', cause };
}
