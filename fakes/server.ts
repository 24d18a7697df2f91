import type { Application, Router } from 'express';
import { createServer, IncomingMessage, type RequestListener, type Server, ServerResponse } from 'http';
import { isIPv6, Server as NetServer } from 'net';
import { Server as TlsServer } from 'tls';
import { blankApp } from './blank-app';
import { countRoutesOf } from './coverage';
import { Hidden } from './hidden';
import { MemorySocket } from './memory-socket';
import { checkVersionOf, followExpress } from './project';
import { isApp, isRouter, type Routable } from './route-table';

/* Every way into the kit goes through Node's own HTTP server, which is handed connections in memory. */

/** An app, a router, a server, or a bare `(req, res)` function. */
export type Target = Routable | NetServer;

export interface ClientOptions {
  /** The client's address: 127.0.0.1 unless given. */
  ip?: string;
  /** Whether the connection counts as TLS. */
  secure?: boolean;
}

export interface Hooks {
  /** Sees a request before anything else does. */
  onRequest?: RequestListener;
  /** Runs in place of the target's own function, unless the target is a server. */
  run?: RequestListener;
}

export interface Site {
  server: Server;
  /** The app, if there is one, or the bare function. */
  listener?: Routable;
}

const hooksBySocket = new Hidden<Hooks>();
const watched = new WeakSet<Server>();
let sites: WeakMap<object, Site>;
followExpress(() => (sites = new WeakMap()));

export function siteOf(target: Target): Site {
  if (target instanceof NetServer) return { server: target as Server };
  if (typeof target !== 'function')
    throw new TypeError('The target must be an app, a router, an http.Server or a (req, res) function');
  if (!sites.has(target)) {
    if (isRouter(target)) checkVersionOf(target);
    const listener = isRouter(target) ? blankApp().use(target as Router) : target;
    const server = createServer(isApp(listener) ? classesFor(listener) : {}, (req, res) =>
      (hooksBySocket.get(req.socket)?.run ?? (listener as RequestListener))(req, res),
    );
    sites.set(target, { server, listener });
  }
  return sites.get(target)!;
}

/** Opens a connection, and gives the client's end. */
export function connect(server: Server, { ip, secure }: ClientOptions, hooks: Hooks = {}): MemorySocket {
  const [client, socket] = MemorySocket.pair();
  const isTls = server instanceof TlsServer;
  if (ip) Object.assign(socket, { remoteAddress: ip, remoteFamily: isIPv6(ip) ? 'IPv6' : 'IPv4' });
  if (secure || isTls) Object.assign(socket, { encrypted: true, localPort: 443 });
  if (!watched.has(server)) watched.add(server.prependListener('request', onRequest));
  hooksBySocket.set(socket, hooks);
  server.emit(isTls ? 'secureConnection' : 'connection', socket);
  // After a first read, a stream passes bytes on as they come, so a request can start synchronously.
  socket.read(0);
  return client;
}

function onRequest(req: IncomingMessage, res: ServerResponse): void {
  const hooks = hooksBySocket.get(req.socket);
  if (hooks) countRoutesOf(req, res);
  hooks?.onRequest?.(req, res);
}

/** Node's own classes with the app's prototypes, so that Express need not swap them on each request. */
function classesFor(app: Application) {
  const { request, response } = app as unknown as Record<'request' | 'response', object>;
  return {
    IncomingMessage: inherit(IncomingMessage, request),
    ServerResponse: inherit(ServerResponse, response),
  };
}

function inherit<T>(Base: T, prototype: object): T {
  const Derived = function (this: object, ...args: unknown[]) {
    Reflect.apply(Base as () => void, this, args);
  };
  return Object.assign(Derived, { prototype }) as T;
}
