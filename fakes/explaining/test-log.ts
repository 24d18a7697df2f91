import { AsyncLocalStorage } from 'async_hooks';
import type { AnyFunction } from '../inspect/function';
import { reportOf, type SentRequest } from './report';

/** A test may send thousands of requests that throw, and the last few make the point. */
const MOST_EARLIER_REQUESTS = 20;
/** Of those that threw or are still under way. */
const MOST_KEPT = 200;

/** The log of the test whose function has led to the code that is running. */
const context = new AsyncLocalStorage<TestLog>();
const unfinished = new Set<TestLog>();

/** The requests of one test. */
export class TestLog {
  private requests: SentRequest[] = [];

  /** Until `end`, it gets the requests of hooks too, as long as no other test runs beside it. */
  begin(): this {
    this.requests = [];
    unfinished.add(this);
    return this;
  }

  end(): void {
    unfinished.delete(this);
  }

  /** Whatever `work` sends, now or later, belongs to this test. */
  run<T>(work: () => T): T {
    return context.run(this, work);
  }

  /** A proxy keeps the function's length and source, by which a runner sees how to call it. */
  around<Fn extends AnyFunction>(fn: Fn): Fn {
    return new Proxy(fn, {
      apply: (target, self, args) => this.run((): unknown => Reflect.apply(target, self, args)),
    });
  }

  add(request: SentRequest): void {
    const mayMatter = this.requests.filter(({ appErrors, response }) => appErrors.length > 0 || !response);
    this.requests = [...mayMatter.slice(-MOST_KEPT), request];
  }

  /** The last request, and earlier ones whose app threw. Those that the failure already shows are left out. */
  reports(shown = ''): string[] {
    const threw = this.requests.slice(0, -1).filter(({ appErrors }) => appErrors.length > 0);
    const reports = [...threw.slice(-MOST_EARLIER_REQUESTS), ...this.requests.slice(-1)].map(reportOf);
    return reports.filter((report) => !shown.includes(report.split('\n')[0]));
  }
}

/** Gives undefined where it cannot be told which test is meant. */
export function currentLog(): TestLog | undefined {
  const own = context.getStore();
  if (own) return own;
  const [first] = unfinished;
  return unfinished.size === 1 ? first : undefined;
}
