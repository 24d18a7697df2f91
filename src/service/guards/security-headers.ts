import type { RequestHandler } from 'express';
import helmet, { type HelmetOptions } from 'helmet';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';

// Upgrading to HTTPS would break /docs wherever the service is reached by plain HTTP.
const FOR_PAGES = helmetHeaders({ contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } } });

// This policy forbids a JSON or text response to load or run anything, so it does not need the other headers that
// protect a page.
const FOR_DATA = helmetHeaders({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { defaultSrc: "'none'", frameAncestors: "'none'" },
  },
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
  xDnsPrefetchControl: false,
  xDownloadOptions: false,
  xPermittedCrossDomainPolicies: false,
  xXssProtection: false,
});

/**
 * Sets the security headers, except those that a host app has already set. HSTS applies to a whole domain, so a
 * mounted app leaves that header to its host too.
 */
export const securityHeaders: RequestHandler = (req, res, next) => {
  const isMounted = req.baseUrl !== '' || 'parent' in req.app;
  for (const [name, value] of /^\/docs/i.test(req.path) ? FOR_PAGES : FOR_DATA) {
    const isLeftToHost = res.hasHeader(name) || (isMounted && name === 'strict-transport-security');
    if (!isLeftToHost) res.setHeader(name, value);
  }
  next();
};

/** Helmet's headers never vary, so they are computed once and not for every request. */
function helmetHeaders(options: HelmetOptions): [string, string][] {
  const res = new ServerResponse(new IncomingMessage(new Socket()));
  helmet(options)(res.req, res, () => {});
  return Object.entries(res.getHeaders()) as [string, string][];
}
