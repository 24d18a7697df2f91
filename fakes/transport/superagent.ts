import { Agent, type ClientRequest, type IncomingMessage, Server, type ServerResponse } from 'http';
import type { Socket } from 'net';
import { isOnRealPort, loopbackAddresses } from './memory-port';
import { putProps } from './props';
import { realClearTimeout, realSetTimeout } from './real-time';
import type { ClientOptions } from './target';
import { addressesOf, connect, hookRealSocket, type ConnectionHooks } from './test-server';

/*
 * Here and in ../supertest.ts, a function that is created for each request is stored in a variable before it is
 * assigned to a property. V8 allocates a function that is assigned straight to a property in long-lived memory,
 * which keeps the whole request there too. That costs about 25% in speed.
 */

const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * The part of a supertest `Test` that is used here. `request` opens the HTTP request, and again for each
 * redirect.
 */
export interface SupertestRequest {
  url: string;
  req?: ClientRequest;
  request(): ClientRequest;
  agent(agent?: unknown): unknown;
}

/**
 * Whether an in-memory connection can replace a socket to this server. A TLS handshake, another protocol and a
 * limit on connections all need a real socket.
 */
export function canConnectInMemory(server: object): boolean {
  return server instanceof Server && server.maxConnections === undefined;
}

/**
 * Routes a test's requests to the server: in memory, unless the server has or needs a real port. Either way,
 * `options` are applied to the server's side of each request, which is then passed to `onRequest`.
 */
export function sendTo(
  server: Server,
  test: SupertestRequest,
  options: ClientOptions,
  onRequest: ConnectionHooks['onRequest'],
): void {
  const open = test.request.bind(test);
  const needsSocket = !canConnectInMemory(server) || isOnRealPort(server);
  const hooks: ConnectionHooks = {
    onRequest(req, res) {
      putOptions(req, res, options);
      onRequest(req, res);
    },
  };
  let origin: string | undefined;
  const request = () => {
    origin ??= originOf(test.url);
    // A redirect may lead to another host.
    if (test.req || originOf(test.url) !== origin) return open();
    if (!needsSocket && !isOnRealPort(server)) return openInMemory(server, test, open, hooks);
    return open().once('socket', (socket: Socket) => hookRealSocket(server, socket, hooks));
  };
  test.request = request;
}

function openInMemory(
  server: Server,
  test: SupertestRequest,
  open: () => ClientRequest,
  hooks: ConnectionHooks,
): ClientRequest {
  const own = test.agent() as { keepAlive?: boolean } | undefined;
  const agent = new Agent({ keepAlive: own?.keepAlive });
  const createConnection = () => {
    // A real open socket would keep the process alive, so this timer does the same.
    const keepAliveTimer = realSetTimeout(() => {}, MAX_TIMER_MS);
    const client = connect(server, hooks, loopbackAddresses(server.address()));
    client.once('close', () => realClearTimeout(keepAliveTimer));
    client.once('free', () => client.destroy());
    return client;
  };
  agent.createConnection = createConnection;
  test.agent(agent);
  try {
    return open();
  } finally {
    test.agent(own);
  }
}

function putOptions(req: IncomingMessage, res: ServerResponse, options: ClientOptions): void {
  Object.defineProperties(req.socket, Object.getOwnPropertyDescriptors(addressesOf(options)));
  putProps(req, res, options.props);
}

function originOf(url: string): string | undefined {
  return /^\w+:\/\/[^/?#]*/.exec(url)?.[0];
}
