import type { Application } from 'express';
import type { ServerResponse } from 'http';
import type { Action, MountedRoute, Route } from '../express/route-table';
import { sharedHidden } from '../hidden';

/** Is told what Express does with one request. */
export interface Watcher {
  /** The request has entered its first app. */
  onApp?(app: Application): void;
  /**
   * The kit made the request to call an action directly, so no router will see it. A looked-up action has a
   * route.
   */
  onDirectCall?(mountedRoute?: MountedRoute): void;
  onRoute?(route: Route): void;
  /** Middleware or an action is about to run. */
  onHandler?(handler: Action): void;
  /** Middleware has called `next`, and Express is about to go on. */
  onNext?(): void;
  /** An error was thrown, rejected or passed to `next`. The same error may be reported several times. */
  onError?(error: unknown): void;
  onRender?(rendered: Rendered): void;
  /** Is called before any byte is sent, because a test may kill its server as soon as it has the response. */
  onStatus?(status: number): void;
  /**
   * The app has written the head of its response. Unlike `onStatus`, this is not called for a status that the
   * kit infers from an error.
   */
  onHead?(res: ServerResponse): void;
}

export interface Rendered {
  view: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that tests can reach into them
  options: Record<string, any>;
}

export const watchers = sharedHidden<Watcher[]>('watchers');

export function watchersOf(req: unknown): Watcher[] {
  return watchers.get(Object(req) as object) ?? [];
}

export function reportError(req: unknown, error: unknown): void {
  if (isError(error)) for (const watcher of watchersOf(req)) watcher.onError?.(error);
}

export function reportStatus(req: unknown, status: number): void {
  for (const watcher of watchersOf(req)) watcher.onStatus?.(status);
}

export function reportRoute(req: unknown, route: Route): void {
  for (const watcher of watchersOf(req)) watcher.onRoute?.(route);
}

/** Whether Express treats this argument of `next` as an error. */
export function isError(passed: unknown): boolean {
  return Boolean(passed) && passed !== 'route' && passed !== 'router';
}
