import express from 'express';
import { z } from 'zod';
import { choice, flag, integer } from '../input/schemas';
import type { Definition } from '../definition';
import { InvalidInputError } from '../../errors';
import type { CoreOptions } from './app-options';
import { readLimits, sizesWithin } from './container-limits';

const milliseconds = (name: string, min: number) => integer(name, { min, max: 2 ** 31 - 1 });

const commaSeparated = (element: z.ZodType<string>) =>
  z.preprocess(
    (input) =>
      typeof input === 'string'
        ? input
            .split(',')
            .map((part) => part.trim())
            .filter(Boolean)
        : input,
    z.array(element),
  );

const origin = z
  .string()
  .regex(/^(?:\*|[a-z][\w+.-]*:\/\/[^/\s*]+\/?)$/i, 'expected * or origins such as https://example.org')
  .transform(normalizeOrigin);

const trustProxy = z
  .union([z.boolean(), z.int().min(0), z.string()])
  .transform((input) => {
    const text = String(input).trim().toLowerCase();
    if (text === 'true' || text === 'false') return text === 'true';
    return /^\d+$/.test(text) ? Number(text) : text;
  })
  .refine(isTrustSetting, 'expected true, false, a number of hops, or addresses and subnets');

const appSettings = z.strictObject({
  logLevel: choice(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']).default('warn'),
  maxBodyBytes: integer('MAX_BODY_BYTES', { min: 1, max: 256 * 2 ** 20 }).default(10 * 2 ** 20),
  deadlineMs: milliseconds('DEADLINE_MS', 1).default(30_000),
  workers: integer('WORKERS', { max: 256 }).optional(),
  workerMemoryMb: integer('WORKER_MEMORY_MB', { min: 32, max: 65_536 }).optional(),
  bufferMemoryMb: integer('BUFFER_MEMORY_MB', { min: 1, max: 65_536 }).optional(),
  maxQueue: integer('MAX_QUEUE', { max: 1_000_000 }).default(64),
  apiKeys: commaSeparated(z.string().regex(/^[!-~]+$/, 'a key is printable ASCII with no spaces')).optional(),
  rateLimitPerMinute: integer('RATE_LIMIT_PER_MINUTE', { max: 1e9 }).default(0),
  corsOrigins: commaSeparated(origin).default([]),
  trustProxy: trustProxy.optional(),
  checkResponses: flag.default(false),
  logErrorMessages: flag.optional(),
});

const serverSettings = appSettings.extend({
  logLevel: appSettings.shape.logLevel.unwrap().default('info'),
  host: z.string().trim().min(1, 'expected an address or a host name').default('127.0.0.1'),
  port: integer('PORT', { max: 65_535 }).default(3000),
  maxConnections: integer('MAX_CONNECTIONS', { min: 1, max: 1e7 }).default(10_000),
  clientTimeoutMs: milliseconds('CLIENT_TIMEOUT_MS', 100).default(30_000),
  shutdownDelayMs: milliseconds('SHUTDOWN_DELAY_MS', 0).default(500),
  shutdownGraceMs: milliseconds('SHUTDOWN_GRACE_MS', 0).default(30_000),
});

export type AppSettings = ReturnType<typeof readAppSettings>;

export type ServerSettings = ReturnType<typeof readServerSettings>;

export function readAppSettings(options: CoreOptions, definition: Definition) {
  return readWithLocations(appSettings, options, definition);
}

export function readServerSettings(
  options: { host?: string; port?: string | number },
  definition: Definition,
) {
  return readWithLocations(serverSettings, options, definition);
}

/** `locations` are the settings that say where the resources' data is. */
function readWithLocations<Schema extends typeof appSettings>(
  schema: Schema,
  options: object,
  definition: Definition,
) {
  const names = definition.resources.flatMap(({ data }) => data?.setting ?? []);
  const locationSettings = z.object(Object.fromEntries(names.map((name) => [name, z.string().optional()])));
  const locations = read(locationSettings, options);
  const others = Object.entries(options).filter(([name]) => !names.includes(name));
  const settings = read(schema, Object.fromEntries(others));
  const logErrorMessages = settings.logErrorMessages ?? definition.logErrorMessages ?? true;
  return { ...settings, ...sizesWithin(readLimits(), settings), logErrorMessages, locations };
}

function read<Schema extends z.ZodObject>(schema: Schema, options: object): z.output<Schema> {
  const fromEnvironment = Object.keys(schema.shape).map((key) => [
    key,
    process.env[variableOf(key)] || undefined,
  ]);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const input = Object.fromEntries([...fromEnvironment, ...given]) as Record<string, unknown>;
  const result = schema.safeParse(input);
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    const name = variableOf(String(path[0] ?? 'options'));
    throw new InvalidInputError(message.startsWith(name) ? message : `${name}: ${message}`);
  }
  // A list of only commas is a mistake, and must not leave the service open.
  if (typeof input.apiKeys === 'string' && !/[^\s,]/.test(input.apiKeys))
    throw new InvalidInputError('API_KEYS has no key in it');
  return result.data;
}

/** Writes an origin as browsers send it: without a default port, and with an international host name in Punycode. */
function normalizeOrigin(text: string): string {
  const isWeb = /^https?:/i.test(text) && URL.canParse(text);
  return isWeb ? new URL(text).origin : text.replace(/\/$/, '').toLowerCase();
}

function variableOf(key: string): string {
  return key.replace(/[A-Z]/g, '_$&').toUpperCase();
}

function isTrustSetting(value: boolean | number | string): boolean {
  try {
    express().set('trust proxy', value);
    return true;
  } catch {
    return false;
  }
}
