import type { Application, Express, Router, RouterOptions } from 'express';
import { createServer, type Server } from 'http';
import { acceptablePath } from '../express/legacy-paths';
import { currentExpress, type ExpressModule, followExpress } from '../express/current';
import { onRoutingObject } from '../express/versions';
import { listenInMemory } from '../transport/memory-port';
import { type RouteFinder, routeFinder } from './route-finder';
import {
  layersOf,
  mountPaths,
  type MountedRoute,
  type Path,
  mountedRoutesIn,
  type Routable,
} from '../express/route-table';

/** The `express` module, with methods to look up the routes that were registered through it. */
export type ExpressFake = ExpressModule &
  RouteFinder & {
    /** Forgets all the recorded routes, look-ups and render calls. */
    reset: () => void;
    /**
     * `call(i)` returns the arguments of the i-th call of `app.render` or `res.render`, counted from 0, or
     * undefined if there was no such call.
     */
    renderData: { call: (index: number) => unknown[] | undefined };
  };

/** What the fake has recorded since the last reset. */
function newRecord() {
  const owners = new Set<Routable>();
  const routes = new WeakSet<object>();
  // A router that no app mounts runs in this app, so that its `res.render` is recorded too.
  let fallbackApp: Express | undefined;
  const appOf = ({ app }: MountedRoute) => {
    if (app) return app;
    fallbackApp ??= createFakeApp();
    return fallbackApp;
  };
  const finder = routeFinder(() => {
    // Routers are compared by their stacks, so that one behind a wrapper is also seen to be mounted.
    const mounted = new Set<unknown>();
    for (const root of owners) {
      mountedRoutesIn(root, '', (owner) => {
        if (owner !== root) mounted.add(layersOf(owner));
      });
    }
    const roots = [...owners].filter((owner) => !mounted.has(layersOf(owner)));
    return roots
      .flatMap((root) => mountedRoutesIn(root))
      .filter(({ route }) => routes.has(route))
      .map((each) => ({ ...each, app: appOf(each) }));
  });
  return { owners, routes, finder, renders: [] as unknown[][] };
}

let record = newRecord();

/** Records the routes of a real app or router as they are added. Only that instance is changed. */
function recording<T extends Application | Router>(target: T, owner: Routable = target): T {
  type Method = (...args: unknown[]) => object;
  const route = target.route.bind(target) as Method;
  const use = target.use.bind(target) as Method;
  return Object.assign(target, {
    route(path: unknown) {
      const added = route(acceptablePath(path, false));
      record.owners.add(owner);
      record.routes.add(added);
      return added;
    },
    use(first: unknown, ...rest: unknown[]) {
      const earlier = layersOf(target).length;
      use(acceptablePath(first, true), ...rest);
      record.owners.add(owner);
      const hasPath = typeof [first].flat(9)[0] !== 'function';
      if (hasPath) for (const layer of layersOf(target).slice(earlier)) mountPaths.set(layer, first as Path);
      return target;
    },
  });
}

function createFakeApp(): Express {
  const app = currentExpress()();
  onRoutingObject(app, (routingObject) => recording(routingObject, app));
  return Object.assign(app, {
    listen,
    render(...args: unknown[]) {
      record.renders.push(args);
      const done = args.at(-1);
      if (typeof done === 'function') (done as (error: null, html: string) => void)(null, '');
    },
  });
}

function createRouter(options?: RouterOptions): Router {
  return recording(currentExpress().Router(options));
}

/** Returns a server that binds no port, but has an address and emits `listening`. */
function listen(this: Express, ...args: unknown[]): Server {
  const server = createServer(this);
  const callback = args.at(-1);
  if (typeof callback === 'function') server.once('listening', callback as () => void);
  listenInMemory(server, { address: '127.0.0.1', family: 'IPv4', port: Number(args[0]) || 0 });
  // Tests read this to see that no port was bound.
  return Object.assign(server, { listening: false });
}

/**
 * A replacement for the `express` module that records the routes registered through it. Its apps and routers are
 * real, except that `listen` binds no port and `render` produces an empty page.
 * @example
 * mockery.registerMock('express', expressFake);
 * require('./routes/users');
 * const action = expressFake.getRouteAction('get', '/users/:id');
 */
export const expressFake = Object.assign(createFakeApp, {
  getRouteAction: (...args) => record.finder.getRouteAction(...args),
  getRouteActions: (...args) => record.finder.getRouteActions(...args),
  routes: () => record.finder.routes(),
  uncalledRoutes: () => record.finder.uncalledRoutes(),
  reset() {
    record = newRecord();
  },
  renderData: { call: (index) => record.renders[index] },
} satisfies Partial<ExpressFake>) as ExpressFake;

followExpress((express) => {
  Object.assign(expressFake, express, { Router: createRouter });
  expressFake.reset();
});
