import cors from 'cors';
import type { Express, RequestHandler } from 'express';
import { rateLimit } from 'express-rate-limit';
import { createHash, timingSafeEqual } from 'node:crypto';
import { ThinrouteError } from '../errors';
import { REQUEST_ID } from './observe';
import { securityHeaders } from './security-headers';
import type { AppSettings } from './settings';

const GUARDED = ['/v1', '/metrics'];

/** Security headers always. CORS, the rate limit and API keys only when they are configured. */
export function mountGuards(app: Express, { corsOrigins, rateLimitPerMinute, apiKeys }: AppSettings): void {
  app.use(securityHeaders);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    app.use(cors({ origin, methods: ['GET', 'HEAD', 'POST'], exposedHeaders: [REQUEST_ID, 'Retry-After'] }));
  }
  // Before the keys, so that guessing them is limited too.
  if (rateLimitPerMinute > 0) app.use('/v1', limitRate(rateLimitPerMinute));
  if (apiKeys?.length) app.use(GUARDED, requireKey(apiKeys));
}

function limitRate(limit: number): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    handler: (_req, _res, next) =>
      next(new ThinrouteError('rate_limited', `past the limit of ${limit} requests a minute`)),
  });
}

function requireKey(keys: string[]): RequestHandler {
  // Digests have one length and every one is compared, so the time taken tells nothing about a key.
  const digest = (key: string) => createHash('sha256').update(key).digest();
  const known = keys.map(digest);
  return (req, res, next) => {
    const offered = digest(/^bearer +(\S+)$/i.exec(req.headers.authorization ?? '')?.[1] ?? '');
    if (known.filter((key) => timingSafeEqual(key, offered)).length > 0) return next();
    res.set('WWW-Authenticate', 'Bearer');
    throw new ThinrouteError('unauthorized', 'send a valid API key as "Authorization: Bearer <key>"');
  };
}
