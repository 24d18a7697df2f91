import type { RequestHandler } from 'express';
import helmet, { type HelmetOptions } from 'helmet';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';

// Upgrading to HTTPS would break /docs wherever the service is reached by plain HTTP.
const FOR_PAGES = headersOf({ contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } } });

// A JSON or text answer is forbidden to load or run anything, so it needs none of the other headers that protect a
// page.
const FOR_DATA = headersOf({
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

/** A host keeps the headers that it has set. HSTS binds a whole domain, so a mounted app leaves that to it too. */
export const securityHeaders: RequestHandler = (req, res, next) => {
  const isMounted = req.baseUrl !== '' || 'parent' in req.app;
  for (const [name, value] of /^\/docs/i.test(req.path) ? FOR_PAGES : FOR_DATA) {
    const isLeftToHost = res.hasHeader(name) || (isMounted && name === 'strict-transport-security');
    if (!isLeftToHost) res.setHeader(name, value);
  }
  next();
};

/** Helmet's answer never varies, so it is asked once and not on every request. */
function headersOf(options: HelmetOptions): [string, string][] {
  const res = new ServerResponse(new IncomingMessage(new Socket()));
  helmet(options)(res.req, res, () => {});
  return Object.entries(res.getHeaders()) as [string, string][];
}
