import compression from 'compression';
import express from 'express';
import { outcomeAt, whileServing } from '../http';
import { HEAVY_REQUESTS, SMALL_JOBS, SMALL_REQUESTS } from './requests';

const HOST_HEADERS = { 'cache-control': 'private', 'set-cookie': 'visit=1', 'x-tenant': 'north' };

class User {
  #name = 'Ada';

  get name() {
    return this.#name;
  }
}

function withResponse(prepare) {
  return async (_req, res, next) => {
    await prepare(res);
    next();
  };
}

function wrapJson(res) {
  const json = res.json.bind(res);
  res.json = (body) => {
    res.set('x-wrapped', 'yes');
    return json(body);
  };
}

/** Copying a large table is only slow, so a getter among its entries tells whether that was done. */
function largeTable() {
  const entries = Object.fromEntries(Array.from({ length: 100_000 }, (_, i) => [`key${i}`, { i }]));
  let wasRead = false;
  Object.defineProperty(entries, 'watched', {
    enumerable: true,
    get() {
      wasRead = true;
      return {};
    },
  });
  return withResponse((res) => {
    wasRead = false;
    res.locals.entries = entries;
    const writeHead = res.writeHead.bind(res);
    res.writeHead = (...parts) => {
      res.set('x-table-was-read', String(wasRead));
      return writeHead(...parts);
    };
  });
}

function throwWhenRead() {
  throw new Error('nobody is logged in');
}

/** What a host runs before the app, and the response headers that show its effect. */
const HOSTS = {
  'body parsers': {
    middleware: () => [express.json({ limit: '1mb' }), express.urlencoded(), express.text()],
  },
  'a wrapped res.json': { middleware: () => withResponse(wrapJson), comparedHeaders: ['x-wrapped'] },
  compression: { middleware: () => compression({ threshold: 0 }), comparedHeaders: ['content-encoding'] },
  'headers of its own': {
    middleware: () => withResponse((res) => res.set(HOST_HEADERS)),
    comparedHeaders: Object.keys(HOST_HEADERS),
  },
  'a module in res.locals': {
    middleware: () =>
      withResponse(async (res) => {
        res.locals.texts = await import('data:text/javascript,export const greeting = "Hello"');
      }),
  },
  'a getter that throws in res.locals': {
    middleware: () =>
      withResponse((res) =>
        Object.defineProperty(res.locals, 'user', { enumerable: true, get: throwWhenRead }),
      ),
  },
  'a class instance in res.locals': {
    middleware: () => withResponse((res) => Object.assign(res.locals, { user: new User() })),
  },
  '100,000 entries in res.locals': { middleware: largeTable, comparedHeaders: ['x-table-was-read'] },
};

export async function mounted(createApp) {
  const app = createApp();
  const small = Object.entries({ ...SMALL_REQUESTS, ...SMALL_JOBS }).map(([name, requestFor]) => [
    name,
    requestFor(1),
  ]);
  const requests = [...small, ...Object.entries(HEAVY_REQUESTS)];
  const outcomes = {};
  for (const [habit, { middleware, comparedHeaders }] of Object.entries(HOSTS)) {
    const host = express().use(middleware()).use('/tools', app);
    await whileServing(host, async (origin) => {
      for (const [name, input] of requests)
        outcomes[`${habit}: ${name}`] = [await outcomeAt(`${origin}/tools`, { ...input, comparedHeaders })];
    });
  }
  return outcomes;
}
