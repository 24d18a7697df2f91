import { METHODS } from 'http';
import { dirname, sep } from 'path';
import { fileURLToPath } from 'url';
import { lastHandlerOf } from '../express/handlers';
import { ROUTE_CLASS_FILE, routePrototypeOf, ROUTING_PACKAGE } from '../express/modules';
import { layersOfRoute, type Route } from '../express/route-table';
import { type AnyFunction, detailsOf } from '../inspect/function';
import { patch, patchLayerClass } from '../watch/patches';
import type { LoadListener } from './module-loads';

/* Sees routes being added, in every copy of Express 4 or `router` that is loaded. */

const KIT_FOLDER = dirname(__dirname) + sep;
// Enough to get past the frames of Express and of the kit.
const FRAMES = 10;

const registrars = new WeakMap<Route, string | undefined>();

/** The file whose code added the route, if that was seen. */
export function registrarOf(route: Route): string | undefined {
  return registrars.get(route);
}

export const routeClasses: LoadListener = {
  files: ROUTE_CLASS_FILE,
  onLoad(exports) {
    const prototype = routePrototypeOf(exports);
    if (!prototype) return;
    for (const method of ['ALL', ...METHODS]) patch<Route>(prototype, method.toLowerCase(), register);
  },
};

function register(add: AnyFunction, route: Route, args: unknown[]): unknown {
  const result: unknown = Reflect.apply(add, route, args);
  try {
    note(route);
  } catch {
    // The error must not reach the app. A route that cannot be read is reported when a request arrives.
  }
  return result;
}

function note(route: Route): void {
  if (!registrars.has(route)) registrars.set(route, callingFiles().find(isCaller));
  // If this router is only called from inside a function, its Layer class cannot be found from the app.
  patchLayerClass(layersOfRoute(route)[0]);
  // Most routes are added before any test starts, so caching the action's location here takes none of a test's
  // time.
  detailsOf(lastHandlerOf(route)!);
}

function isCaller(file: string): boolean {
  return !ROUTING_PACKAGE.test(file) && !file.startsWith(KIT_FOLDER);
}

function callingFiles(): string[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_error, sites) => sites;
  Error.stackTraceLimit = FRAMES;
  const sites: unknown = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  if (!Array.isArray(sites)) return [];
  const names = (sites as NodeJS.CallSite[]).flatMap((site) => site.getFileName() ?? []);
  return names.map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name));
}
