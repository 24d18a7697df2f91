import type { Definition, StartContext } from './definition';
import { readSettings } from './settings/service-settings';

/** Reads the service's own settings, and runs its `start`. */
export async function startDependencies(
  { settings: schema, start }: Definition,
  context: Omit<StartContext<object>, 'settings'>,
): Promise<object> {
  const settings = schema ? readSettings(schema, process.env) : {};
  const dependencies = await start?.({ settings, ...context });
  return dependencies ?? {};
}
