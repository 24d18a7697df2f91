import cors from 'cors';
import type { Express, Request, RequestHandler } from 'express';
import { ipKeyGenerator, type Options, rateLimit } from 'express-rate-limit';
import { createHash, timingSafeEqual } from 'node:crypto';
import { type Endpoint, methodsOf } from '../../routes/support/operation';
import { ThinrouteError } from '../errors';
import { REQUEST_ID } from './observe';
import { securityHeaders } from './security-headers';
import type { AppSettings } from './settings';

const GUARDED = ['/v1', '/metrics'];

/** Mounts the security headers. CORS, the rate limit and API keys are mounted only if they are configured. */
export function mountGuards(
  app: Express,
  { corsOrigins, rateLimitPerMinute: limit, apiKeys }: AppSettings,
  endpoints: readonly Endpoint[],
): void {
  app.use(securityHeaders);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    const exposedHeaders = [REQUEST_ID, 'Retry-After'];
    // The routes are mounted after the guards, so their methods are read at the first request.
    let allow: RequestHandler | undefined;
    app.use((req, res, next) =>
      (allow ??= cors({ origin, methods: methodsOf(endpoints), exposedHeaders }))(req, res, next),
    );
  }
  const hasKey = keyChecker(apiKeys ?? []);
  // The rate limit comes before the key check, so that guessing keys is limited too.
  if (limit > 0) {
    const requests = limitRate(limit);
    app.use('/v1', requests);
    // Scraping with the right key is not limited. But an address that has used up its guesses is refused with any
    // key, or the answer would reveal the right one.
    if (apiKeys?.length) {
      app.use('/metrics', limitRate(limit, { skipSuccessfulRequests: true }), (req, res, next) =>
        hasKey(req) ? next() : requests(req, res, next),
      );
    }
  }
  if (!apiKeys?.length) return;
  app.use(GUARDED, (req, res, next) => {
    if (hasKey(req)) return next();
    res.set('WWW-Authenticate', 'Bearer');
    throw new ThinrouteError('unauthorized', 'send a valid API key as "Authorization: Bearer <key>"');
  });
}

function limitRate(limit: number, more?: Partial<Options>): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    // Some proxies forward address:port. An IPv6 client is its /56 network.
    keyGenerator: ({ ip = '' }) => ipKeyGenerator(ip.replace(/^(?:\[(.*)\]|([\d.]+))(?::\d+)?$/, '$1$2'), 56),
    handler: (_req, _res, next) =>
      next(new ThinrouteError('rate_limited', `past the limit of ${limit} requests a minute`)),
    ...more,
  });
}

function keyChecker(keys: string[]): (req: Request) => boolean {
  // Digests have one length and every one is compared, so the time taken tells nothing about a key.
  const digest = (key: string) => createHash('sha256').update(key).digest();
  const known = keys.map(digest);
  return (req) => {
    const offered = digest(/^bearer +(\S+)$/i.exec(req.headers.authorization ?? '')?.[1] ?? '');
    return known.length === 0 || known.filter((key) => timingSafeEqual(key, offered)).length > 0;
  };
}
