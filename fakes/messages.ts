import type { Application } from 'express';
import { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { headersOf } from './result';
import { Wire } from './wire';

export interface RequestLine {
  /** GET unless given, or POST if there is a body. */
  method?: string;
  url?: string;
  headers?: Record<string, string | number | readonly string[] | undefined>;
}

type Classes = { Request: typeof IncomingMessage; Response: typeof ServerResponse };

const classesByApp = new WeakMap<object, Classes>();

/** Node's own classes with the app's prototypes, so that Express need not swap them on each request. */
function classesFor(app: Application): Classes {
  const { request, response } = app as unknown as Record<'request' | 'response', object>;
  const inherit = <T>(Base: T, prototype: object) => {
    const Derived = function (this: object, ...args: unknown[]) {
      Reflect.apply(Base as () => void, this, args);
    };
    return Object.assign(Derived, { prototype }) as T;
  };
  const known = classesByApp.get(app);
  if (known?.Request.prototype === request) return known;
  const classes = { Request: inherit(IncomingMessage, request), Response: inherit(ServerResponse, response) };
  classesByApp.set(app, classes);
  return classes;
}

/** A request as Node's parser would hand it over. `defaults` are headers that the caller's replace. */
export function createRequest(
  app: Application,
  line: RequestLine,
  defaults: Record<string, string>,
  bytes?: Uint8Array,
) {
  const req = new (classesFor(app).Request)(new Wire() as unknown as Socket);
  const given = Object.entries(line.headers ?? {}).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, String(value)]),
  );
  const names = given.map(([name]) => name.toLowerCase().replace('transfer-encoding', 'content-length'));
  const fields = [
    ...Object.entries({ host: '127.0.0.1', ...defaults }).filter(([name]) => !names.includes(name)),
    ...given,
  ];
  req.method = line.method!.toUpperCase();
  req.url = (line.url ?? '/').replace(/[^!-~]+/g, encodeURI);
  req.httpVersion = '1.1';
  req.httpVersionMajor = req.httpVersionMinor = 1;
  req.rawHeaders = fields.flat();
  req.headers = headersOf(fields);
  for (const [name, value] of fields) (req.headersDistinct[name.toLowerCase()] ??= []).push(value);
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
