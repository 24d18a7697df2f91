import type { ServerResponse } from 'http';
import type { Rendered, Watcher } from './watcher';

/** What the app did with a request, beyond what its client sees. */
export class AppActivity implements Watcher {
  /** The errors that the app threw or passed to `next`, in order. */
  readonly errors: unknown[] = [];
  rendered: Rendered | undefined;
  res: (ServerResponse & { locals?: object }) | undefined;

  onError(error: unknown): void {
    if (!this.errors.includes(error)) this.errors.push(error);
  }

  onRender(rendered: Rendered): void {
    this.rendered = rendered;
  }
}

/** A copy of `res.locals`. Its getters are copied and not called, since one may throw. */
export function localsOf(res: AppActivity['res']): Record<string, unknown> {
  return Object.defineProperties({}, Object.getOwnPropertyDescriptors(res?.locals ?? {}));
}
