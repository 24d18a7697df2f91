import type { Router } from 'express';
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'http';
import { isIPv6, Server as NetServer, type Socket } from 'net';
import { Server as TlsServer } from 'tls';
import { blankApp } from '../express/blank-app';
import { checkVersionOf, followExpress } from '../express/current';
import { classesFor } from '../express/message-classes';
import { RouteCounter } from '../watch/route-counts';
import { isApp, isRouter, type Routable } from '../express/route-table';
import { watchRequest } from '../watch/watch';
import { hidden } from '../hidden';
import { MemorySocket } from './memory-socket';
import type { ClientOptions, Target } from './target';

/* Every function of the kit sends its request through Node's own HTTP server, over an in-memory connection. */

export interface ConnectionHooks {
  /** Sees a request before anything else does. */
  onRequest: RequestListener;
  /** Runs in place of the target's own function, unless the target is a server. */
  run?: RequestListener;
}

export interface TestServer {
  server: Server;
  /** The app, if there is one, or the bare function. */
  listener?: Routable;
  /** Makes another server for the same function. */
  createOwnServer?: () => Server;
}

const hooksBySocket = hidden<ConnectionHooks>();
/** For clients on a real socket. The server knows them only by their port. */
const hooksByPort = new WeakMap<NetServer, Map<number | undefined, ConnectionHooks>>();
let testServers = new WeakMap<object, TestServer>();
followExpress(() => (testServers = new WeakMap()));

export function testServerOf(target: Target): TestServer {
  if (target instanceof NetServer) return { server: target as Server };
  if (typeof target !== 'function')
    throw new TypeError('The target must be an app, a router, an http.Server or a (req, res) function');
  if (!testServers.has(target)) {
    if (isRouter(target)) checkVersionOf(target);
    const listener = isRouter(target) ? blankApp().use(target as Router) : target;
    const classes = isApp(listener) ? classesFor(listener) : {};
    const server = createServer(classes, (req, res) => {
      const run = hooksBySocket.get(req.socket)?.run ?? (listener as RequestListener);
      run(req, res);
    });
    const createOwnServer = () => createServer(classes, listener as RequestListener);
    testServers.set(target, { server, listener, createOwnServer });
  }
  return testServers.get(target)!;
}

/** Opens a connection in memory, and returns the client's end. `addresses` are for the server's end. */
export function connect(
  server: Server,
  hooks: ConnectionHooks,
  addresses?: Partial<MemorySocket>,
): MemorySocket {
  const [client, socket] = MemorySocket.pair();
  const isTls = server instanceof TlsServer;
  Object.assign(socket, addresses, isTls && { encrypted: true, localPort: 443 });
  hookUp(server);
  hooksBySocket.set(socket, hooks);
  server.emit(isTls ? 'secureConnection' : 'connection', socket);
  // After a first read, a stream passes bytes on as they come, so a request can start synchronously.
  socket.read(0);
  return client;
}

/** Runs the hooks for the requests that come from a client's real socket. */
export function hookRealSocket(server: NetServer, client: Socket, hooks: ConnectionHooks): void {
  if (client.connecting) {
    client.once('connect', () => hookRealSocket(server, client, hooks));
    return;
  }
  const byPort = hookUp(server);
  const { localPort } = client;
  // A socket that is kept alive comes here once for each request.
  if (!byPort.has(localPort)) client.once('close', () => byPort.delete(localPort));
  byPort.set(localPort, hooks);
}

/** The properties of the server's socket for a client with these options. */
export function addressesOf({ ip, secure }: ClientOptions): Partial<MemorySocket> {
  return {
    ...(ip && { remoteAddress: ip, remoteFamily: isIPv6(ip) ? 'IPv6' : 'IPv4' }),
    ...(secure && { encrypted: true, localPort: 443 }),
  };
}

function hookUp(server: NetServer): Map<number | undefined, ConnectionHooks> {
  if (!hooksByPort.has(server)) {
    server.prependListener('request', onRequest);
    hooksByPort.set(server, new Map());
  }
  return hooksByPort.get(server)!;
}

function onRequest(this: Server, req: IncomingMessage, res: ServerResponse): void {
  const { socket } = req;
  const hooks = hooksBySocket.get(socket) ?? hooksByPort.get(this)?.get(socket.remotePort);
  if (!hooks) return;
  watchRequest(req, res, new RouteCounter(req));
  hooks.onRequest(req, res);
}
