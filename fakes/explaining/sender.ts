import { AsyncLocalStorage } from 'async_hooks';
import type { SentRequest } from './report';

/** Which test's code is running. A sender with no log belongs to no test. */
export interface Sender {
  log?: { add(request: SentRequest): void };
  /** The running code is the app's, and is handling a request of that test. */
  isApp?: boolean;
}

const context = new AsyncLocalStorage<Sender>();
let fallback = (): Sender => ({});

export function currentSender(): Sender {
  return context.getStore() ?? fallback();
}

/** Every request that `work` sends, now or later, is attributed to this sender. */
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
