import type { Application } from 'express';
import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { setHeaderLines } from './header-lines';
import { Wire } from './wire';

type Headers = Record<string, string | number | readonly string[] | undefined>;

export interface RequestLine {
  /** GET unless given, or POST if there is a body. */
  method?: string;
  url?: string;
  headers?: Headers;
}

type Classes = { Request: typeof IncomingMessage; Response: typeof ServerResponse };

const DEFAULT_HEADERS: Headers = { Host: '127.0.0.1' };
const classesByApp = new WeakMap<object, Classes>();

/** Node's own classes with the app's prototypes, so that Express need not swap them on each request. */
function classesFor(app: Application): Classes {
  const { request, response } = app as unknown as Record<'request' | 'response', object>;
  const known = classesByApp.get(app);
  if (known?.Request.prototype === request) return known;
  const classes = { Request: inherit(IncomingMessage, request), Response: inherit(ServerResponse, response) };
  classesByApp.set(app, classes);
  return classes;
}

function inherit<T>(Base: T, prototype: object): T {
  const Derived = function (this: object, ...args: unknown[]) {
    Reflect.apply(Base as () => void, this, args);
  };
  return Object.assign(Derived, { prototype }) as T;
}

/** A request as Node's parser would hand it over. `defaults` are headers that the caller's replace. */
export function createRequest(app: Application, line: RequestLine, defaults: Headers, bytes?: Uint8Array) {
  const req = new (classesFor(app).Request)(new Wire() as unknown as Socket);
  const rawHeaders: string[] = [];
  const named = new Set<string>();
  for (const headers of [line.headers ?? {}, defaults, DEFAULT_HEADERS]) {
    for (const name of Object.keys(headers)) {
      const value = headers[name];
      // A message is framed by its length or in chunks, never both.
      const role = name.toLowerCase().replace('transfer-encoding', 'content-length');
      if (value === undefined || named.has(role)) continue;
      named.add(role);
      for (const each of typeof value === 'object' ? value : [value])
        rawHeaders.push(name, String(each).trim());
    }
  }
  setHeaderLines(req, rawHeaders);
  req.method = line.method!.toUpperCase();
  req.url = (line.url ?? '/').replace(/[^!-~]+/g, encodeURI);
  req.httpVersion = '1.1';
  req.httpVersionMajor = req.httpVersionMinor = 1;
  if (bytes?.length) req.push(bytes);
  req.push(null);
  req.complete = true;
  return req;
}

/** A response on its own wire, tended as Node's HTTP server would. */
export function createResponse(app: Application, req: IncomingMessage): { res: ServerResponse; wire: Wire } {
  const isUnused = req.socket instanceof Wire && req.socket.listenerCount('drain') === 0;
  const wire = isUnused ? (req.socket as unknown as Wire) : new Wire();
  const res = new (classesFor(app).Response)(req);
  res.assignSocket(wire as unknown as Socket);
  wire.on('drain', () => {
    // Only a real server can clear the response's own flag.
    Object.defineProperty(res, 'writableNeedDrain', {
      configurable: true,
      get: () => wire.writableNeedDrain,
    });
    res.emit('drain');
  });
  res.on('finish', () => {
    if (req.readableFlowing === null) req.resume();
    res.detachSocket(wire as unknown as Socket);
    process.nextTick(() => Object.assign(res, { destroyed: true, _closed: true }).emit('close'));
  });
  return { res, wire };
}
