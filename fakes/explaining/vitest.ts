import { setFallbackSender } from './sender';
import { TestLog } from './test-log';

/** Vitest's copy of an error. */
interface PlainError {
  name?: string;
  message?: string;
  stack?: string;
  cause?: PlainError;
}

interface Context {
  task: { result?: { errors?: PlainError[] } };
  onTestFailed(listener: () => void): void;
  onTestFinished(listener: () => void): void;
}

interface Vitest {
  beforeEach(this: void, hook: (context: Context) => void): void;
  afterAll(this: void, hook: () => void): void;
  /** From Vitest 4.1 on. Without it, tests that run at once get no report. */
  aroundEach?(this: void, hook: (runTest: () => Promise<void>, context: Context) => Promise<void>): void;
}

export function explainInVitest(stopRecording: () => void): void {
  // Vitest cannot be required, and its functions are globals only if the project asks for that.
  const { beforeEach, afterAll, aroundEach } = Reflect.get(globalThis, '__vitest_index__') as Vitest;
  const logs = new WeakMap<object, TestLog>();
  const running = new Set<TestLog>();
  // A test that has timed out may still be sending.
  let hasTimedOut = false;
  if (!aroundEach)
    setFallbackSender(() => (running.size === 1 && !hasTimedOut ? { log: [...running][0] } : {}));

  // Vitest reads which fixtures a hook needs from its parameters, which must therefore be taken apart.
  aroundEach?.((runTest, { task }) => {
    const log = new TestLog();
    logs.set(task, log);
    return log.run(runTest);
  });

  // eslint-disable-next-line @typescript-eslint/unbound-method -- see above
  beforeEach(({ task, onTestFailed, onTestFinished }) => {
    const log = (logs.get(task) ?? new TestLog()).begin();
    running.add(log);
    onTestFinished(() => {
      log.end();
      running.delete(log);
      hasTimedOut ||= task.result?.errors?.some(({ message }) => message?.includes('timed out in')) ?? false;
    });
    onTestFailed(() => addReport(task.result?.errors?.at(-1), log.reports().join('\n\n')));
  });

  afterAll(stopRecording);
}

/** It takes the place of the shorter report that the kit's supertest has made the cause. */
function addReport(error: PlainError | undefined, report: string): void {
  if (!error || !report) return;
  const cause = error.cause?.name === 'Request' ? undefined : error.cause;
  error.cause = { name: 'Request', message: report, stack: '', cause };
}
