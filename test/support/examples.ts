import { resourceMounts, withBuiltInRoutes } from '../../src/service/resources/mounts';
import { RESOURCES } from '../../routes/resources';
import { fillPath, parameterNamesOf } from '../../src/service/operations/path-pattern';

/* For the tests that go over every route, whichever resources are listed. */

export const { endpoints } = withBuiltInRoutes(
  {},
  resourceMounts(RESOURCES, {}, () => ({})),
  {},
);

/** The options of `createApp` with which the examples work. */
export const exampleOptions = Object.fromEntries(
  RESOURCES.filter(({ data }) => data).map(({ data }) => [data.setting, data.example]),
);

/** A route's example, as options for `dispatch`. */
export function exampleRequest({ method, path, description }) {
  const { parameters = {}, headers = {}, body } = description?.example ?? {};
  const inPath = parameterNamesOf(path);
  const query = Object.fromEntries(Object.entries(parameters).filter(([name]) => !inPath.includes(name)));
  const url = fillPath(path, (name) => encodeURIComponent(parameters[name]));
  return { method, url, query, headers, body };
}
