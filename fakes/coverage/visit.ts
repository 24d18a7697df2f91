import type { Application } from 'express';
import type { IncomingMessage } from 'http';
import { matchUrl } from '../express/match-url';
import { type Action, type MountedRoute, type Routable, type Route, serves } from '../express/route-table';
import type { Watcher } from '../express/watch';
import type { Catalog, Listing } from './catalog';
import type { Entry } from './log';

const NOT_EXPRESS =
  'Some requests went to a server that is not an app of Express 4 or 5. Its routes cannot be read.';

/** Logs the routes and actions that one request reaches, each once. */
export class Visit implements Watcher {
  private root: Routable | undefined;
  private isUnrouted = false;
  private current: Listing[] = [];
  private readonly reached = new Set<string>();
  private readonly acted = new Set<string>();
  private status: number | undefined;

  constructor(
    private readonly req: IncomingMessage & { app?: Application; baseUrl?: string },
    private readonly catalog: Catalog,
    private readonly log: (entry: Entry) => void,
  ) {}

  onApp(app: Application): void {
    if (this.isUnrouted) return;
    this.root = app;
    this.guarded(() => this.catalog.listingsOf(app));
  }

  onUnrouted(mountedRoute?: MountedRoute): void {
    this.isUnrouted = true;
    if (!mountedRoute) return;
    this.guarded(() => {
      const listings = this.catalog.listingsOf(mountedRoute.steps[0].owner);
      this.current = listings.filter(
        (each) => each.mountedRoute.route === mountedRoute.route && each.path === mountedRoute.path,
      );
    });
  }

  onRoute(route: Route): void {
    if (!this.isUnrouted) this.guarded(() => (this.current = this.atThisUrl(this.listingsFor(route))));
    const requested = this.req.method!.toLowerCase();
    this.current = this.current.filter(({ mountedRoute, method }) =>
      serves(mountedRoute.route, method, requested),
    );
    for (const { key } of this.current) if (isNew(this.reached, key)) this.log({ call: key });
  }

  onHandler(handler: Action): void {
    for (const { key, action } of this.current)
      if (action === handler && isNew(this.acted, key)) this.log({ actionCall: key });
  }

  onStatus(status: number): void {
    if (status === this.status) return;
    this.status = status;
    for (const key of this.reached) this.log({ answered: key, status });
    if (!this.root && !this.isUnrouted && this.reached.size === 0) this.log({ note: NOT_EXPRESS });
  }

  private listingsFor(route: Route): Listing[] {
    const { app, baseUrl = '' } = this.req;
    // The outermost app is asked first. The request's own app differs if middleware has called it, as vhost does.
    for (const [root, mount] of [
      [this.root, ''],
      [app, baseUrl],
    ] as const) {
      const found =
        root &&
        this.catalog.listingsOf(root, mount).filter(({ mountedRoute }) => mountedRoute.route === route);
      if (found?.length) return found;
    }
    const note = `A router at ${baseUrl || '/'} is called by a function that hides it. Only its routes that got a request are listed.`;
    this.log({ note });
    return this.catalog.listHidden(route, baseUrl);
  }

  /** A route may have several paths, and its router may be mounted twice. */
  private atThisUrl(listings: Listing[]): Listing[] {
    if (listings.every(({ path }) => path === listings[0].path)) return listings;
    const url = `${this.req.baseUrl}${this.req.url}`;
    const match = listings.find(({ mountedRoute }) => matchUrl(mountedRoute.steps, url));
    return listings.filter(({ path }) => path === (match ?? listings[0]).path);
  }

  /** Nothing that goes wrong here may reach the app, or it would change a test's result. */
  private guarded(read: () => unknown): void {
    try {
      read();
    } catch (error) {
      this.log({ note: `An app's routes could not be read: ${String(error)}` });
    }
  }
}

function isNew(seen: Set<string>, key: string): boolean {
  return seen.size < seen.add(key).size;
}
