import type { Definition } from '../definition';
import { type Health, healthRouter } from '../monitoring/health-router';
import { openApiDocument } from '../openapi/document';
import { docsRouter } from '../openapi/router';
import { checkSecurity } from '../openapi/security';
import { SWAGGER_FILES } from '../openapi/swagger-page';
import { type Endpoint, endpointsOf, type Mount } from '../operations/endpoints';
import type { AnyResource, ResourceData } from './resource';

const BUILT_IN_PATHS = new Set([
  '/healthz',
  '/readyz',
  '/metrics',
  '/openapi.json',
  '/docs',
  ...['start.js', ...SWAGGER_FILES].map((file) => `/docs/${file}`),
]);

/** Whether the health or the docs router has this path. Like Express, it ignores case and a trailing slash. */
export function isBuiltInPath(path: string): boolean {
  const lowerCase = path.toLowerCase();
  return BUILT_IN_PATHS.has(lowerCase.endsWith('/') ? lowerCase.slice(0, -1) : lowerCase);
}

/** Creates the resources' routers. A worker needs only these, and not the built-in ones. */
export function resourceMounts(
  resources: readonly AnyResource[],
  dependencies: object,
  loaded: () => ResourceData,
): Mount[] {
  return resources.map(({ path, router, data }) => ({
    path,
    router: data ? router(dependencies, () => loaded()[data.setting]) : router(dependencies),
  }));
}

/** Creates the built-in routers, and lists the endpoints of both those and the resources. */
export function withBuiltInRoutes(
  definition: Definition,
  mounts: Mount[],
  health: Health,
  hasApiKeys: boolean,
) {
  const ofResources = endpointsOf(mounts);
  const clash = ofResources.find(({ path }) => isBuiltInPath(path));
  if (clash) throw new TypeError(`a resource has a route at ${clash.path}, which is the service's own`);
  checkSecurity(definition, ofResources);

  const builtIn = [
    healthRouter(health),
    docsRouter(definition.name, () => openApiDocument(definition, { ofResources, ofBuiltIn }, hasApiKeys)),
  ];
  const ofBuiltIn: Endpoint[] = endpointsOf(builtIn.map((router) => ({ path: '/', router })));
  return { builtIn, endpoints: [...ofResources, ...ofBuiltIn] };
}
