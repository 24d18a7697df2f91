import cors from 'cors';
import type { Express, Request, RequestHandler } from 'express';
import { ipKeyGenerator, MemoryStore, type Options, rateLimit } from 'express-rate-limit';
import { createHash, timingSafeEqual } from 'node:crypto';
import { type Endpoint, methodsOf } from '../operations/endpoints';
import { ThinrouteError } from '../../errors';
import { REQUEST_ID } from '../monitoring/request-log';
import { securityHeaders } from './security-headers';
import type { AppSettings } from '../settings/core-settings';

const GUARDED = ['/v1', '/metrics'];
const EXPOSED_HEADERS = [
  REQUEST_ID,
  'Retry-After',
  'Location',
  'WWW-Authenticate',
  'RateLimit-Limit',
  'RateLimit-Remaining',
  'RateLimit-Reset',
  'RateLimit-Policy',
];

type KeyCheck = (req: Request) => boolean;

/** Mounts the security headers. CORS, the rate limit and API keys are mounted only if they are configured. */
export function mountGuards(app: Express, settings: AppSettings, endpoints: readonly Endpoint[]) {
  const { corsOrigins, rateLimitPerMinute, apiKeys = [] } = settings;
  const hasKey = apiKeys.length > 0 ? keyCheck(apiKeys) : undefined;

  app.use(securityHeaders);
  if (corsOrigins.length > 0) {
    const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
    app.use(cors({ origin, methods: methodsOf(endpoints), exposedHeaders: EXPOSED_HEADERS }));
  }
  // The rate limit comes before the key check, so that guessing keys is limited too.
  const stores = rateLimitPerMinute > 0 ? mountRateLimits(app, rateLimitPerMinute, hasKey) : [];
  if (hasKey) app.use(GUARDED, requireKey(hasKey));

  return { close: () => stores.forEach((store) => store.shutdown()) };
}

/** Returns the stores of the counts, each of which has a timer. */
function mountRateLimits(app: Express, limit: number, hasKey: KeyCheck | undefined): MemoryStore[] {
  const requests = new MemoryStore();
  if (!hasKey) {
    app.use('/v1', limitRate(limit, { store: requests }));
    return [requests];
  }

  // A client that has used up its guesses is refused with any key, or the answer would reveal the right one.
  const guesses = new MemoryStore();
  const mayGuess = async (req: Request) => {
    const count = await guesses.get(clientOf(req));
    return !count || count.totalHits < limit || Number(count.resetTime) <= Date.now();
  };
  app.use(
    GUARDED,
    limitRate(limit, { store: guesses, skip: async (req) => hasKey(req) && (await mayGuess(req)) }),
  );

  const isScraper = (req: Request) => /\/metrics$/i.test(req.baseUrl) && hasKey(req);
  app.use(GUARDED, limitRate(limit, { store: requests, skip: isScraper }));
  return [requests, guesses];
}

function limitRate(limit: number, more: Partial<Options>): RequestHandler {
  return rateLimit({
    windowMs: 60_000,
    limit,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    keyGenerator: clientOf,
    handler: (_req, _res, next) =>
      next(new ThinrouteError('rate_limited', `past the limit of ${limit} requests a minute`)),
    ...more,
  });
}

/** Some proxies forward address:port. An IPv6 client is its /56 network. */
function clientOf({ ip = '' }: Request): string {
  return ipKeyGenerator(ip.replace(/^(?:\[(.*)\]|([\d.]+))(?::\d+)?$/, '$1$2'), 56);
}

function requireKey(hasKey: KeyCheck): RequestHandler {
  return (req, res, next) => {
    if (hasKey(req)) return next();
    res.set('WWW-Authenticate', 'Bearer');
    throw new ThinrouteError('unauthorized', 'send a valid API key as "Authorization: Bearer <key>"');
  };
}

function keyCheck(keys: string[]): KeyCheck {
  // Digests have one length and every one is compared, so the time taken tells nothing about a key.
  const digest = (key: string) => createHash('sha256').update(key).digest();
  const known = keys.map(digest);
  return (req) => {
    const token = /^bearer +(\S+)$/i.exec(req.headers.authorization ?? '')?.[1];
    const offered = digest(token ?? '');
    return known.filter((key) => timingSafeEqual(key, offered)).length > 0;
  };
}
