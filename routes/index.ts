import { docsRouter } from './docs/router';
import { type Health, healthRouter } from './health/router';
import { type Endpoint, endpointsOf, type Mount } from './support/endpoints';
import { errorStatusesOf } from './support/problem';
import type { AnyResource, ResourceData } from './support/resource';

/** The routers of the resources alone, which is all that a worker needs. */
export function resourceMounts(resources: AnyResource[], loaded: () => ResourceData): Mount[] {
  return resources.map((resource) => {
    const data = () => resource.data && loaded()[resource.data.setting];
    return { path: resource.path, router: resource.router(data) };
  });
}

/** Every router of the service in the order of mounting, and all their routes. */
export function createRoutes(resources: AnyResource[], loaded: () => ResourceData, health: Health) {
  const mounts = [
    ...resourceMounts(resources, loaded),
    { path: '/', router: healthRouter(health) },
    { path: '/', router: docsRouter(() => endpoints, errorStatusesOf(resources)) },
  ];
  const endpoints: Endpoint[] = endpointsOf(mounts);
  return { mounts, endpoints };
}
