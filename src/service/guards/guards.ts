import cors from 'cors';
import type { Request, RequestHandler } from 'express';
import { ipKeyGenerator, MemoryStore, type Options, rateLimit } from 'express-rate-limit';
import { createHash, timingSafeEqual } from 'node:crypto';
import { type Endpoint, methodsOf } from '../operations/endpoints';
import { ThinrouteError } from '../../errors';
import { REQUEST_ID } from '../monitoring/request-log';
import type { AppSettings } from '../settings/core-settings';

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

/** CORS, if it is configured. */
export function corsFor({ corsOrigins }: AppSettings, endpoints: readonly Endpoint[]): RequestHandler[] {
  if (corsOrigins.length === 0) return [];
  const origin = corsOrigins.includes('*') ? '*' : corsOrigins;
  return [cors({ origin, methods: methodsOf(endpoints), exposedHeaders: EXPOSED_HEADERS })];
}

interface Guards {
  forResources: RequestHandler[];
  forMetrics: RequestHandler[];
  /** Stops the timers of the rate limits. */
  close(): void;
}

/** Creates the middleware for the rate limit and the API key check, if they are configured. */
export function createGuards({ rateLimitPerMinute: limit, apiKeys = [] }: AppSettings): Guards {
  const requests = new MemoryStore();
  const guesses = new MemoryStore();
  const close = () => [requests, guesses].forEach((store) => store.shutdown());
  const limitRequests = limit > 0 ? [limitRate(limit, { store: requests })] : [];
  if (apiKeys.length === 0) return { forResources: limitRequests, forMetrics: [], close };

  const hasKey = keyCheck(apiKeys);
  // The rate limits come before the key check, so that guessing keys is limited too.
  const limitGuesses = limit > 0 ? [limitWrongKeys(limit, guesses, hasKey)] : [];
  const exceptScrapers =
    (guard: RequestHandler): RequestHandler =>
    (req, res, next) =>
      hasKey(req) ? next() : guard(req, res, next);
  return {
    forResources: [...limitGuesses, ...limitRequests, requireKey(hasKey)],
    forMetrics: [...limitGuesses, ...limitRequests.map(exceptScrapers), requireKey(hasKey)],
    close,
  };
}

/**
 * Limits requests with a wrong key. A client over that limit gets a 429 even with the right key, because a different
 * response would reveal that the key is right.
 */
function limitWrongKeys(limit: number, store: MemoryStore, hasKey: KeyCheck): RequestHandler {
  const mayGuess = async (req: Request) => {
    const count = await store.get(clientOf(req));
    return !count || count.totalHits < limit || Number(count.resetTime) <= Date.now();
  };
  return limitRate(limit, { store, skip: async (req) => hasKey(req) && (await mayGuess(req)) });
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

/** The rate limit's key for a client: its address without the port that some proxies add, or its /56 for IPv6. */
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
  // All digests have the same length and all are compared, so the timing reveals nothing about a key.
  const digest = (key: string) => createHash('sha256').update(key).digest();
  const known = keys.map(digest);
  return (req) => {
    const token = /^bearer +(\S+)$/i.exec(req.headers.authorization ?? '')?.[1];
    const offered = digest(token ?? '');
    return known.filter((key) => timingSafeEqual(key, offered)).length > 0;
  };
}
