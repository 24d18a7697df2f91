import { subscribe, unsubscribe } from 'diagnostics_channel';
import { errorMonitor } from 'events';
import { existsSync } from 'fs';
import type { Server } from 'http';
import type { AddressInfo, Socket } from 'net';
import type { MemorySocket } from './memory-socket';

/**
 * No service is assigned this port and no system hands it out, so a real connection to it fails with
 * ECONNREFUSED.
 */
const UNUSED_PORT = 4;
const HAS_IPV6 = process.platform !== 'linux' || existsSync('/proc/net/if_inet6');

const inMemory = new WeakSet<Server>();
const proxies = new WeakMap<Server, Server>();

export function isOnRealPort(server: Server): boolean {
  return server.listening && !inMemory.has(server) && typeof server.address() === 'object';
}

/** The address that `listen(0, host)` would bind, with the unused port in place of a real one. */
function addressFor(host = HAS_IPV6 ? '::' : '0.0.0.0'): AddressInfo {
  return { address: host, family: host.includes(':') ? 'IPv6' : 'IPv4', port: UNUSED_PORT };
}

/** The socket addresses that a server bound to this address sees for a connection to 127.0.0.1. */
export function loopbackAddresses(bound: AddressInfo | string | null): Partial<MemorySocket> {
  const { family, port } = (typeof bound === 'object' && bound) || addressFor('127.0.0.1');
  const address = family === 'IPv6' ? '::ffff:127.0.0.1' : '127.0.0.1';
  return {
    remoteAddress: address,
    localAddress: address,
    remoteFamily: family,
    localFamily: family,
    localPort: port,
  };
}

/** Wraps the server for supertest, so that `listen(0)` succeeds without binding a port. */
export function withMemoryPort(server: Server): Server {
  // supertest counts the requests to each server by the object that it was given.
  if (proxies.has(server)) return proxies.get(server)!;
  const listen = (...args: [port: number, host?: string]) => {
    if (args[0] === 0) listenInMemory(server, addressFor(args[1]));
    else server.listen(...args);
    return proxy;
  };
  // supertest cannot reach a server on a Unix socket, but a connection in memory can.
  const address = () => (typeof server.address() === 'string' ? addressFor('127.0.0.1') : server.address());
  const proxy: Server = new Proxy(server, {
    get(_server, key): unknown {
      if (key === 'listen') return listen;
      if (key === 'address') return address;
      // Older versions of supertest close only a server that has a handle.
      return key === '_handle' && inMemory.has(server) ? {} : Reflect.get(server, key);
    },
  });
  proxies.set(server, proxy);
  return proxy;
}

/** Makes a server act as a listening one until it is closed: its events, address and count of connections. */
export function listenInMemory(server: Server, address: AddressInfo): void {
  const sockets = new Set<Socket>();
  const onConnection = (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => {
      sockets.delete(socket);
      closeIfDrained();
    });
  };
  const closeIfDrained = () => {
    if (inMemory.has(server) || sockets.size > 0 || !server.listeners('connection').includes(onConnection))
      return;
    server.off('connection', onConnection);
    restore(server, 'getConnections');
    // With no port to free, the server's own method only stops its timers and emits `close`.
    server.close();
  };
  const explain = explainer();
  override(server, {
    listening: true,
    address: () => ({ ...address }),
    getConnections(done: (error: null, count: number) => void) {
      void Promise.resolve(sockets.size).then((count) => done(null, count));
      return server;
    },
    close(done?: () => void) {
      inMemory.delete(server);
      unsubscribe('net.client.socket', explain);
      restore(server, 'listening', 'address', 'close');
      if (typeof done === 'function') server.once('close', done);
      server.closeIdleConnections();
      closeIfDrained();
      return server;
    },
  });
  server.prependListener('connection', onConnection);
  inMemory.add(server);
  if (address.port === UNUSED_PORT) subscribe('net.client.socket', explain);
  void Promise.resolve().then(() => {
    if (inMemory.has(server)) server.emit('listening');
  });
}

/** Returns a listener for new client sockets, which adds advice to the error of a connection to the unused port. */
function explainer(): (message: unknown) => void {
  const advice =
    '. The test kit serves this app in memory, with no port. For a real one, pass app.listen(0) to request().';
  return (message) =>
    (message as { socket: NodeJS.EventEmitter }).socket.once(
      errorMonitor,
      (error: Error & { port?: number }) => {
        if (Number(error.port) === UNUSED_PORT && !error.message.endsWith(advice)) error.message += advice;
      },
    );
}

function override(target: object, properties: object): void {
  Object.defineProperties(target, Object.getOwnPropertyDescriptors(properties));
}

function restore(target: object, ...names: string[]): void {
  for (const name of names) Reflect.deleteProperty(target, name);
}
