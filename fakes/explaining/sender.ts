import { AsyncLocalStorage } from 'async_hooks';
import type { SentRequest } from './report';

/** Whose code is running. With no log, it is known to be no test's. */
export interface Sender {
  log?: { add(request: SentRequest): void };
  /** The code is the app's, and handles a request of that test. */
  isApp?: boolean;
}

const context = new AsyncLocalStorage<Sender>();
let fallback = (): Sender => ({});

export function currentSender(): Sender {
  return context.getStore() ?? fallback();
}

/** Whatever `work` sends, now or later, is this sender's. */
export function runAs<T>(sender: Sender, work: () => T): T {
  return context.run(sender, work);
}

/** Like `runAs`, for the rest of the caller's own work. */
export function continueAs(sender: Sender): void {
  context.enterWith(sender);
}

/** For a runner whose tests cannot be given a context. */
export function setFallbackSender(find: () => Sender): void {
  fallback = find;
}
