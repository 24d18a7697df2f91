import {
  type Action,
  actionAmong,
  isApp,
  layersFor,
  layersOf,
  methodsOf,
  type MountedRoute,
  mountedRoutesIn,
  type Routable,
  type Route,
  UNKNOWN_MOUNT,
} from '../express/route-table';
import type { Entry, RouteEntry } from './log';

/** One method of a route, at one of its paths. */
export interface Listing extends RouteEntry {
  mountedRoute: MountedRoute;
  action: Action | undefined;
}

interface Table {
  listings: Listing[];
  /** The routers' stacks that the table was read from. If their total length changes, a route has been added. */
  stacks: unknown[][];
  size: number;
}

/** Reads the routes of apps, and logs each different table once. */
export class Catalog {
  private readonly tables = new WeakMap<Routable, Table>();
  private readonly logged = new Set<string>();

  constructor(private readonly log: (entry: Entry) => void) {}

  /** The app is read again only if something has been added to it. */
  listingsOf(root: Routable, mount = ''): Listing[] {
    const known = this.tables.get(root);
    if (known && sizeOf(known.stacks) === known.size) return known.listings;
    const mountedRoutes = mountedRoutesIn(root, mount);
    const owners = new Set([root, ...mountedRoutes.flatMap(({ steps }) => steps.map(({ owner }) => owner))]);
    const stacks = [...Array.from(owners, layersOf), ...mountedRoutes.map(({ route }) => route.stack)];
    const listings = this.list(mountedRoutes, !isApp(root));
    this.tables.set(root, { listings, stacks, size: sizeOf(stacks) });
    return listings;
  }

  /** Lists a route whose router is called by middleware, and so cannot be found from the app. */
  listHidden(route: Route, mount: string): Listing[] {
    const router = Object.assign(() => {}, { stack: [{ route }] });
    return this.list(mountedRoutesIn(router, mount), false);
  }

  private list(mountedRoutes: MountedRoute[], isUnmounted: boolean): Listing[] {
    const owners = [...new Set(mountedRoutes.map(({ owner }) => owner))];
    const fingerprints = new Map(owners.map((owner) => [owner, fingerprintOf(owner)]));
    const listings = mountedRoutes.flatMap((mountedRoute) =>
      methodsOf(mountedRoute.route).map((method): Listing => {
        const { path, ownPath, owner } = mountedRoute;
        // Routers whose mount paths are unknown may show the same path.
        const position = path.includes(UNKNOWN_MOUNT) ? owners.indexOf(owner) : '';
        const origin = `${fingerprints.get(owner)} ${method} ${ownPath}`;
        const key = isUnmounted ? `${origin} ${path}` : `${method} ${path} ${position}`;
        return {
          key,
          method,
          path,
          origin,
          isUnmounted,
          mountedRoute,
          action: actionOf(mountedRoute, method),
        };
      }),
    );
    const routes = listings.map(({ key, method, path, origin }) => ({
      key,
      method,
      path,
      origin,
      isUnmounted,
    }));
    const text = JSON.stringify(routes);
    if (!this.logged.has(text)) this.log({ routes });
    this.logged.add(text);
    return listings;
  }
}

/**
 * A router may have several routes for one path. The action is the last of their functions that is not error
 * middleware.
 */
function actionOf({ owner, route }: MountedRoute, method: string): Action | undefined {
  const alike = layersOf(owner).flatMap((layer) =>
    layer.route && String(layer.route.path) === String(route.path) && methodsOf(layer.route).includes(method)
      ? layersFor(layer.route, method)
      : [],
  );
  return actionAmong(alike.filter(({ handle }) => handle.length < 4));
}

/** A hash of a router's own paths and functions, by which it can be recognised in another process. */
function fingerprintOf(router: Routable): number {
  let hash = 0;
  for (const { route } of layersOf(router)) {
    const text = route ? `${String(route.path)} ${String(route.stack.at(-1)?.handle)}` : '';
    for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  }
  return hash;
}

function sizeOf(stacks: unknown[][]): number {
  return stacks.reduce((total, { length }) => total + length, 0);
}
