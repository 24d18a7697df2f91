import { shared } from '../shared';
import { reportOf, type SentRequest } from './report';
import { runAs } from './sender';

/** A test may send thousands of requests that throw and get a 4xx, so only the last few are shown. */
const MAX_EARLIER_REQUESTS = 20;
/** How many requests are kept, of those that threw, got a 5xx or have no response yet. */
const MAX_KEPT = 200;

const UNSEEN_NOTE =
  "thinroute/explain did not see the server's side of a request, so it cannot show what the app threw. " +
  "That needs an HTTP/1 server in the test's own process and thread.";

const notes = shared('explain notes', () => ({ hasToldOfUnseen: false }));

/** The requests of one test, or of the `before` hooks of one suite. */
export class TestLog {
  private requests: SentRequest[] = [];
  private last: SentRequest | undefined;
  private dropped = 0;
  private isOpen = false;

  begin(): this {
    this.isOpen = true;
    return this;
  }

  /** Sockets and timers keep a test's context alive, so a request sent from it later may belong to any test. */
  end(): void {
    this.isOpen = false;
  }

  /** Whatever `work` sends until `end` belongs to this test. */
  run<T>(work: () => T): T {
    return runAs({ log: this }, work);
  }

  add(request: SentRequest): void {
    if (!this.isOpen) return;
    if (!request.isFromApp) this.last = request;
    const mayMatter = this.requests.filter((each) => each === this.last || hasFailed(each) || !each.response);
    this.dropped += mayMatter.slice(0, -MAX_KEPT).filter(hasFailed).length;
    this.requests = [...mayMatter.slice(-MAX_KEPT), request];
  }

  /**
   * The reports to print for a failed test. `shown` is what its error already shows, which is not repeated.
   * `setUps` are the logs of the suites around the test, outermost first.
   */
  reports(shown = '', setUps: TestLog[] = []): string[] {
    const logs = [...setUps.filter((log) => log !== this), this];
    const last = logs.findLast((log) => log.last)?.last;
    const reports = logs.flatMap((log) => {
      const label = log === this ? '' : 'Before the test, ';
      return log.ownReports(last).map((report) => label + report);
    });
    const repeated = reports.findLastIndex((report) => shown.includes(report.split('\n')[0]));
    if (repeated >= 0) reports.splice(repeated, 1);

    const hasUnseen = logs.some((log) => log.worthShowing(last).some(isUnseen));
    if (hasUnseen && !notes.hasToldOfUnseen) {
      notes.hasToldOfUnseen = true;
      reports.push(UNSEEN_NOTE);
    }
    return reports;
  }

  private ownReports(last: SentRequest | undefined): string[] {
    const reports = this.worthShowing(last).map(reportOf);
    return this.dropped > 0 ? [`${this.dropped} earlier requests failed too`, ...reports] : reports;
  }

  private worthShowing(last: SentRequest | undefined): SentRequest[] {
    const threw = this.requests.filter((each) => each !== last && each.appErrors.length > 0);
    const lastThatThrew = threw.slice(-MAX_EARLIER_REQUESTS);
    return this.requests.filter((each) => each === last || is5xx(each) || lastThatThrew.includes(each));
  }
}

/** The logs of `before` hooks, by their suite. */
export class SetUpLogs<Suite extends { parent?: Suite | null }> {
  private readonly logs = new WeakMap<Suite, TestLog>();

  of(suite: Suite): TestLog {
    if (!this.logs.has(suite)) this.logs.set(suite, new TestLog());
    return this.logs.get(suite)!;
  }

  /** The logs of a suite and of the suites around it, outermost first. */
  above(suite: Suite | null | undefined): TestLog[] {
    return suite ? [...this.above(suite.parent), this.of(suite)] : [];
  }
}

function is5xx({ response }: SentRequest): boolean {
  return (response?.status ?? 0) >= 500;
}

function hasFailed(request: SentRequest): boolean {
  return request.appErrors.length > 0 || is5xx(request);
}

function isUnseen({ isAwaitingServer, response }: SentRequest): boolean {
  return Boolean(isAwaitingServer && response);
}
