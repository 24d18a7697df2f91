import type { Application } from 'express';
import type { IncomingMessage, ServerResponse } from 'http';
import { matchUrl } from '../express/match-url';
import { type Action, type MountedRoute, type Routable, type Route, serves } from '../express/route-table';
import type { Watcher } from '../watch/watcher';
import type { Catalog, Listing } from './catalog';
import { onControllerCall } from './controller-calls';
import type { LogEntry, SentResponse } from './log';

const NOT_EXPRESS =
  'Some requests went to a server that is not an app of Express 4 or 5. Its routes cannot be read.';

/** Logs the routes and actions that one request reaches, each once. */
export class RequestLogger implements Watcher {
  private root: Routable | undefined;
  private isDirectCall = false;
  private current: Listing[] = [];
  private readonly reached = new Set<string>();
  private readonly acted = new Set<string>();
  private readonly unsubscribers: (() => void)[] = [];
  private readonly path: string;
  private readonly method: string;
  /** Whether a route matches the request, but middleware responded before it was reached. */
  private isStopped = false;
  private status: number | undefined;

  constructor(
    private readonly req: IncomingMessage & { app?: Application; baseUrl?: string },
    private readonly catalog: Catalog,
    private readonly log: (entry: LogEntry) => void,
  ) {
    // A query may hold a secret.
    this.path = req.url!.split('?')[0];
    this.method = req.method!.toLowerCase();
  }

  onApp(app: Application): void {
    if (this.isDirectCall) return;
    this.root = app;
    this.guarded(() => this.catalog.listingsOf(app));
  }

  onDirectCall(mountedRoute?: MountedRoute): void {
    this.isDirectCall = true;
    if (!mountedRoute) return;
    this.guarded(() => {
      const listings = this.catalog.listingsOf(mountedRoute.steps[0].owner);
      this.current = listings.filter(
        (each) => each.mountedRoute.route === mountedRoute.route && each.entry.path === mountedRoute.path,
      );
    });
  }

  onRoute(route: Route): void {
    if (!this.isDirectCall) this.guarded(() => (this.current = this.atThisUrl(this.listingsFor(route))));
    const requested = this.req.method!.toLowerCase();
    this.current = this.current.filter(
      ({ mountedRoute, entry, isMiddleware }) =>
        !isMiddleware && serves(mountedRoute.route, entry.method, requested),
    );
    for (const { entry } of this.current) this.logOnce(this.reached, entry.key, 'call');
  }

  onHandler(handler: Action): void {
    for (const { entry, controllerMethod } of this.current.filter(({ action }) => action === handler)) {
      const logAction = () => this.logOnce(this.acted, entry.key, 'action');
      if (controllerMethod) this.unsubscribers.push(onControllerCall(controllerMethod, logAction));
      else logAction();
    }
  }

  onStatus(status: number): void {
    if (status === this.status) return;
    this.status = status;
    for (const stop of this.unsubscribers) stop();
    for (const key of this.reached) this.log({ key, event: status });
    if (this.isDirectCall) this.logExchange(status);
    if (this.isDirectCall || this.reached.size > 0) return;
    if (this.root) this.guarded(() => this.logUnrouted(this.root!, status));
    else this.log({ note: NOT_EXPRESS });
  }

  onHead(res: ServerResponse): void {
    const status = res.statusCode;
    // Middleware may serve a path by itself. An error for a path that no route has says nothing of any operation.
    const isServed = this.reached.size > 0 || this.isStopped || (this.root !== undefined && status < 400);
    if (isServed) this.logExchange(status, { status, type: mediaTypeOf(res) });
  }

  private logExchange(status: number, response?: SentResponse): void {
    // The kit sets the method of an action's request after the server has seen it.
    const method = this.isDirectCall ? this.req.method!.toLowerCase() : this.method;
    const url = this.isDirectCall ? undefined : this.path;
    this.log({
      exchange: { method, url, reached: [...this.reached], acted: [...this.acted], status, response },
    });
  }

  private logUnrouted(root: Routable, status: number): void {
    const { path } = this;
    const method = this.req.method!.toLowerCase();
    const fits = ({ mountedRoute, entry, isMiddleware }: Listing) =>
      !isMiddleware && serves(mountedRoute.route, entry.method, method) && matchUrl(mountedRoute.steps, path);
    this.isStopped = this.catalog.listingsOf(root).some(fits);
    this.log({ unrouted: { method, path, status, isStopped: this.isStopped } });
  }

  private logOnce(seen: Set<string>, key: string, event: 'call' | 'action'): void {
    if (!seen.has(key)) this.log({ key, event });
    seen.add(key);
  }

  private listingsFor(route: Route): Listing[] {
    const { app, baseUrl = '' } = this.req;
    // The outermost app is searched first. The request's own app differs if middleware has called it, as vhost
    // does.
    const foundIn = (root: Routable | undefined, mount: string) => {
      const listings = root ? this.catalog.listingsOf(root, mount) : [];
      return listings.filter(({ mountedRoute }) => mountedRoute.route === route);
    };
    const inRoot = foundIn(this.root, '');
    if (inRoot.length > 0) return inRoot;
    const inOwnApp = foundIn(app, baseUrl);
    if (inOwnApp.length > 0) return inOwnApp;
    return this.catalog.listHidden(route, baseUrl);
  }

  /** A route may have several paths, and its router may be mounted twice. */
  private atThisUrl(listings: Listing[]): Listing[] {
    if (listings.every(({ entry }) => entry.path === listings[0].entry.path)) return listings;
    const url = `${this.req.baseUrl}${this.req.url}`;
    const match = listings.find(({ mountedRoute }) => matchUrl(mountedRoute.steps, url));
    return listings.filter(({ entry }) => entry.path === (match ?? listings[0]).entry.path);
  }

  /** Nothing that goes wrong here may reach the app, or it would change a test's result. */
  private guarded(read: () => unknown): void {
    try {
      read();
    } catch (error) {
      this.log({ gap: `An app's routes could not be read: ${String(error)}` });
    }
  }
}

/** It is read from the head as written, because `getHeader` may not have the headers that `writeHead` was given. */
function mediaTypeOf(res: ServerResponse & { _header?: string }): string | undefined {
  return /\r\ncontent-type:[ \t]*([^;\s]+)/i.exec(res._header ?? '')?.[1].toLowerCase();
}
