import { createHook } from 'async_hooks';
import type { AnyFunction } from '../inspect/function';
import { patch } from '../watch/patches';
import { currentSender, runAs } from './sender';
import { TestLog, SetUpLogs } from './test-log';
import { isRunnerKnown, noteKnownRunner } from './unknown-runner';

/*
 * The public hooks of node:test cannot run a test in an async context, and registering one starts a test run in
 * any process. So this waits for the runner's first Test, which is an async resource, and patches its class.
 */

/** A test, a suite or a hook. */
interface NodeTest {
  parent?: NodeTest | null;
  hookType?: string;
  /** The test or suite that a hook was declared in. */
  parentTest?: NodeTest;
  error?: { failureType?: string } | null;
  diagnostic(message: string): void;
}

const logs = new WeakMap<NodeTest, TestLog>();
const explained = new WeakSet<NodeTest>();
const setUps = new SetUpLogs<NodeTest>();

export function explainInNodeTest(): void {
  const hook = createHook({
    init(_id, type, _triggerId, resource) {
      if (type === 'Test' && isTest(resource)) {
        noteKnownRunner();
        wrapTestClass(resource);
      }
      if (isRunnerKnown()) hook.disable();
    },
  }).enable();
}

function isTest(resource: object): boolean {
  return ['run', 'postRun', 'diagnostic'].every((name) => typeof Reflect.get(resource, name) === 'function');
}

/** The first test is the root, so it is of the class that suites and hooks extend. */
function wrapTestClass(root: object): void {
  const prototype = Object.getPrototypeOf(root) as { runInAsyncScope: AnyFunction };

  patch<NodeTest>(prototype, 'run', (run, test, args) => {
    const start = () => Reflect.apply(run, test, args) as Promise<void>;
    if (!test.hookType) return logOf(test).begin().run(start);
    if (test.hookType !== 'before' && test.hookType !== 'after') return start();
    const holder = test.parentTest ?? test;
    const log = test.hookType === 'before' ? setUps.of(holder) : logOf(holder);
    return log
      .begin()
      .run(start)
      .finally(() => log.end());
  });

  // `runInAsyncScope` calls a test's function in the context where it was declared, which would lose the
  // context that `run` has set.
  const { runInAsyncScope } = prototype;
  prototype.runInAsyncScope = function (this: NodeTest, fn: AnyFunction, self: unknown, ...args: unknown[]) {
    const sender = currentSender();
    const call = () => runAs(sender, (): unknown => Reflect.apply(fn, self, args));
    return Reflect.apply(runInAsyncScope, this, [call]) as unknown;
  };

  patch<NodeTest>(prototype, 'postRun', (postRun, test, args) => {
    explain(test);
    return Reflect.apply(postRun, test, args);
  });
}

function logOf(test: NodeTest): TestLog {
  if (!logs.has(test)) logs.set(test, new TestLog());
  return logs.get(test)!;
}

/** The report is added as diagnostics, which every reporter prints. In a stack, TAP would keep only the frames. */
function explain(test: NodeTest): void {
  const hasNeverRun = !logs.has(test) && test.error?.failureType === 'cancelledByParent';
  logs.get(test)?.end();
  if (!test.error || hasNeverRun || explained.has(test)) return;
  explained.add(test);
  for (const report of logOf(test).reports('', setUps.above(test)))
    for (const line of report.split('\n').filter(Boolean)) test.diagnostic(line);
}
