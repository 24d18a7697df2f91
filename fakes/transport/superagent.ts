import { Agent, type ClientRequest, type IncomingMessage, Server, type ServerResponse } from 'http';
import type { Socket } from 'net';
import { isOnRealPort, loopbackAddresses } from './memory-port';
import { putProps } from './props';
import { realClearTimeout, realSetTimeout } from './real-time';
import type { ClientOptions } from './target';
import { addressesOf, connect, hookRealSocket, type Hooks } from './test-server';

/*
 * Here and in ../supertest.ts, a function that is made for each request gets a name before it is assigned. V8 puts one
 * that is assigned straight to a property in long-lived memory, and the whole request then stays there with it.
 */

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What is used here of a supertest `Test`. `request` opens the HTTP request, once for each redirect. */
export interface Sender {
  url: string;
  req?: ClientRequest;
  request(): ClientRequest;
  agent(agent?: unknown): unknown;
}

/**
 * Whether memory can stand in for a socket to this server. A handshake, another protocol and a limit on
 * connections all need a real one.
 */
export function suitsMemory(server: object): boolean {
  return server instanceof Server && server.maxConnections === undefined;
}

/**
 * Leads a test's requests to the server: in memory, unless the server has or needs a real port. Either way,
 * the server's side of each request gets `options`, and is given to `onRequest`.
 */
export function sendTo(
  server: Server,
  test: Sender,
  options: ClientOptions,
  onRequest: Hooks['onRequest'],
): void {
  const open = test.request.bind(test);
  const needsSocket = !suitsMemory(server) || isOnRealPort(server);
  const hooks: Hooks = {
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

function openInMemory(server: Server, test: Sender, open: () => ClientRequest, hooks: Hooks): ClientRequest {
  const own = test.agent() as { keepAlive?: boolean } | undefined;
  const agent = new Agent({ keepAlive: own?.keepAlive });
  const createConnection = () => {
    // A real open socket would keep the process alive, so this timer does the same.
    const keeper = realSetTimeout(() => {}, LONGEST_TIMER_MS);
    const client = connect(server, hooks, loopbackAddresses(server.address()));
    client.once('close', () => realClearTimeout(keeper));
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
