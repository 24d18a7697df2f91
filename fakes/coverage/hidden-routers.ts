import { isRoutable, layersOf, middlewareOf, nameOfPath, type Routable } from '../express/route-table';
import { reachableFrom } from '../inspect/callees';

/**
 * The paths at which middleware calls a router that is not in `visited`, which maps routers to their mount
 * paths.
 */
export function hiddenRouterMounts(visited: Map<Routable, string>): string[] {
  const listed = new Set(Array.from(visited.keys(), layersOf));
  const isHidden = (fn: Routable) => isRoutable(fn) && layersOf(fn).length > 0 && !listed.has(layersOf(fn));
  return [...visited].flatMap(([owner, mount]) => {
    const hiding = middlewareOf(owner).filter(({ handler }) =>
      reachableFrom(handler, isRoutable).some(isHidden),
    );
    return hiding.flatMap(({ paths }) => paths).map((path) => (mount + nameOfPath(path)).replace(/\/$/, ''));
  });
}

export function hiddenRouterNote(mount: string): string {
  return `A router at ${mount || '/'} is called by a function that hides it. Only its routes that got a request are listed.`;
}
