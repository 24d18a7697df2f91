import { docsRouter } from '../openapi/router';
import { type Health, healthRouter } from '../monitoring/health-router';
import { type Endpoint, endpointsOf, type Mount } from '../operations/endpoints';
import { errorStatusesOf } from '../errors/problem';
import type { AnyResource, ResourceData } from './resource';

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
