import type { Definition } from '../definition';
import type { Description } from '../operations/description';
import type { Endpoint } from '../operations/endpoints';

const API_KEY = { type: 'http', scheme: 'bearer', description: 'Needed only if API_KEYS is set.' };

/** Omits the API key scheme if the service has its own schemes and no API keys, since it would only confuse. */
export function securitySchemesOf(
  { securitySchemes }: Definition,
  hasApiKeys: boolean,
): Record<string, object> {
  return securitySchemes && !hasApiKeys ? securitySchemes : { apiKey: API_KEY, ...securitySchemes };
}

/** The security requirements of a route that API keys guard. An empty requirement makes authentication optional. */
export function securityOf({ security = [] }: Description, schemes: object, hasApiKeys: boolean): object[] {
  if (security.length === 0) return 'apiKey' in schemes ? [{}, { apiKey: [] }] : [];
  const always = hasApiKeys ? { apiKey: [] } : {};
  return security.map((name) => ({ ...always, [name]: [] }));
}

export function checkSecurity(definition: Definition, endpoints: Endpoint[]): void {
  const schemes = securitySchemesOf(definition, true);
  for (const { path, description } of endpoints) {
    const unknown = description?.security?.find((name) => !Object.hasOwn(schemes, name));
    if (unknown)
      throw new TypeError(`${path} has the security "${unknown}", which is not in securitySchemes`);
  }
}
