import { actionOf, lastHandlerOf } from '../express/handlers';
import {
  type Action,
  isApp,
  layersOf,
  layersOfRoute,
  methodsOf,
  type MountedRoute,
  mountedRoutesIn,
  type Routable,
  type Route,
  routerWith,
  routesOf,
  UNKNOWN_MOUNT,
} from '../express/route-table';
import type { AnyFunction } from '../inspect/function';
import { patchLayerClass } from '../watch/patches';
import { compiledFormOf, declarationOfAction, hashOf } from './declaration';
import { hiddenRouterMounts, hiddenRouterNote } from './hidden-routers';
import type { LogEntry, RouteEntry } from './log';
import { registrarOf } from './registrations';

/** One method of a route, at one of its paths. */
export interface Listing {
  entry: RouteEntry;
  mountedRoute: MountedRoute;
  action: Action | undefined;
  /** The action as its author wrote it, with no wrapper around it. */
  innermost?: AnyFunction;
  controllerMethod?: AnyFunction;
  /** NestJS registered this middleware as a route. It gets no row. */
  isMiddleware: boolean;
}

interface RouteTable {
  listings: Listing[];
  /** The routers' stacks that the table was read from. If their total length changes, a route has been added. */
  stacks: unknown[][];
  size: number;
}

/** Reads the routes of apps, and logs each different table once. */
export class Catalog {
  private readonly tables = new WeakMap<Routable, RouteTable>();
  private readonly logged = new Set<string>();
  /** The first key that was seen for each row. */
  private readonly keysByRow = new Map<string, string>();
  private readonly locatedKeys = new Set<string>();
  private readonly loggedScripts = new Set<string>();

  constructor(
    private readonly log: (entry: LogEntry) => void,
    private readonly logsLines: boolean,
  ) {}

  /** The app is read again only if something has been added to it. */
  listingsOf(root: Routable, mount = ''): Listing[] {
    const known = this.tables.get(root);
    if (known && sizeOf(known.stacks) === known.size) return known.listings;

    const visited = new Map<Routable, string>();
    const mountedRoutes = mountedRoutesIn(root, mount, (owner, at) => visited.set(owner, at));
    const stacks = [
      ...Array.from(visited.keys(), layersOf),
      ...mountedRoutes.map(({ route }) => layersOfRoute(route)),
    ];
    // A library's wrapper may hold a router from a bundled copy of Express.
    for (const [first] of stacks) if (first) patchLayerClass(first);
    const listings = this.list(mountedRoutes, !isApp(root));
    for (const hiddenAt of hiddenRouterMounts(visited))
      this.logOnce({ gap: hiddenRouterNote(hiddenAt), mount: hiddenAt });
    this.tables.set(root, { listings, stacks, size: sizeOf(stacks) });
    return listings;
  }

  /** Lists a route whose router is called by middleware, and so cannot be found from the app. */
  listHidden(route: Route, mount: string): Listing[] {
    this.logOnce({ gap: hiddenRouterNote(mount), mount });
    return this.list(mountedRoutesIn(routerWith(route), mount), false);
  }

  private list(mountedRoutes: MountedRoute[], isUnmounted: boolean): Listing[] {
    const owners = [...new Set(mountedRoutes.map(({ owner }) => owner))];
    const routers = new Map(
      owners.map((owner, number) => [owner, { number, fingerprint: fingerprintOf(owner) }]),
    );
    const listings = mountedRoutes.flatMap((mountedRoute) =>
      methodsOf(mountedRoute.route).map((method) =>
        listingOf(mountedRoute, method, routers.get(mountedRoute.owner)!, isUnmounted),
      ),
    );
    const routes = listings.filter(({ isMiddleware }) => !isMiddleware).map(({ entry }) => entry);
    this.logOnce({ routes });
    for (const { row, key } of routes) {
      if (!this.keysByRow.has(row)) this.keysByRow.set(row, key);
      if (this.keysByRow.get(row) !== key) this.logOnce({ split: row });
    }
    if (this.logsLines) for (const listing of listings) this.logPlace(listing);
    return listings;
  }

  private logPlace({ entry, innermost }: Listing): void {
    if (!innermost || this.locatedKeys.has(entry.key)) return;
    this.locatedKeys.add(entry.key);
    const form = compiledFormOf(innermost);
    if (!form) return;
    const { compiled, sourceMapUrl } = form;
    const { script } = compiled;
    if (sourceMapUrl && !this.loggedScripts.has(script)) this.log({ script, sourceMapUrl });
    this.loggedScripts.add(script);
    this.log({ routeKey: entry.key, compiled });
  }

  private logOnce(entry: LogEntry): void {
    const text = JSON.stringify(entry);
    if (!this.logged.has(text)) this.log(entry);
    this.logged.add(text);
  }
}

function listingOf(
  mountedRoute: MountedRoute,
  method: string,
  router: { number: number; fingerprint: number },
  isUnmounted: boolean,
): Listing {
  const { path, ownPath } = mountedRoute;
  const action = actionOf(mountedRoute, method);
  const { files, module, position, innermost, controllerMethod, isMiddleware } = declarationOfAction(action);
  // Routers whose mount paths are unknown may show the same path.
  const place = path.includes(UNKNOWN_MOUNT) ? `${path} ${router.number}` : path;
  const origin = `${router.fingerprint} ${method} ${ownPath} ${module}`;
  const row = isUnmounted ? `${origin} ${path}` : `${method} ${place} ${module}`;
  const entry = {
    key: `${row} ${position}`,
    row,
    method,
    path,
    origin,
    isUnmounted,
    files,
    registrar: registrarOf(mountedRoute.route),
    router: router.number,
  };
  return { entry, mountedRoute, action, innermost, controllerMethod, isMiddleware };
}

/** A hash of a router's own paths and functions, by which it can be recognised in another process. */
function fingerprintOf(router: Routable): number {
  const texts = routesOf(router).map((route) => `${String(route.path)} ${String(lastHandlerOf(route))}`);
  return hashOf(texts.join(''));
}

function sizeOf(stacks: unknown[][]): number {
  return stacks.reduce((total, { length }) => total + length, 0);
}
