import { channel } from 'diagnostics_channel';
import { ClientRequest, type IncomingMessage } from 'http';
import type { Socket } from 'net';
import { hidden } from '../hidden';
import { patch } from '../watch/patches';
import type { SentRequest } from './report';
import { currentSender, type Sender } from './sender';
import { noteRequest } from './unknown-runner';

/*
 * A server's async context is that of whoever made it listen, so only the client's side knows a request's test.
 * Every client is built on Node's `http` or on undici, as `fetch` is.
 */

export interface Departure {
  sent: SentRequest;
  sender: Sender;
  path: string;
  socket?: Socket;
}

interface UndiciMessage {
  request: { method: string; origin: unknown; path: string };
  socket: Socket;
  response: { statusCode: number };
}

/** By the client's own object for the request. */
export const departures = hidden<Departure>();
const onTheirWay = new Set<Departure>();

/** Node's own channel tells of a request only at its `end()`, and the server may have it before that. */
const socketGiven = channel('thinroute-fakes.client.socket');

export function patchClientRequest(): void {
  patch<ClientRequest>(ClientRequest.prototype, 'onSocket', (onSocket, request, args) => {
    socketGiven.publish({ request, socket: args[0] });
    return Reflect.apply(onSocket, request, args);
  });
}

export const CLIENT_LISTENERS = {
  [socketGiven.name](message: unknown) {
    const { request, socket } = message as { request: ClientRequest; socket?: Socket };
    const origin = `${request.protocol}//${String(request.getHeader('host') ?? request.host)}`;
    const departure = depart(request, origin);
    departure.socket = socket;
    request.once('close', () => onTheirWay.delete(departure));
  },

  'http.client.response.finish'(message: unknown) {
    const { request, response } = message as { request: ClientRequest; response: IncomingMessage };
    finish(request, response.statusCode);
  },

  'undici:request:create'(message: unknown) {
    const { request } = message as UndiciMessage;
    depart(request, String(request.origin).replace(/\/$/, ''));
  },

  'undici:client:sendHeaders'(message: unknown) {
    const { request, socket } = message as UndiciMessage;
    const departure = departures.get(request);
    if (departure) departure.socket = socket;
  },

  'undici:request:headers'(message: unknown) {
    const { request, response } = message as UndiciMessage;
    if (response.statusCode >= 200) finish(request, response.statusCode);
  },

  'undici:request:error'(message: unknown) {
    finish((message as UndiciMessage).request);
  },
};

/** The client's side of a request that a server has got, if just one fits. */
export function takeDeparture({ method, url, socket }: IncomingMessage): Departure | undefined {
  const fitting = [...onTheirWay].filter(
    (each) =>
      each.path === url &&
      each.sent.method === method &&
      each.socket !== undefined &&
      each.socket.localPort === socket.remotePort,
  );
  if (fitting.length !== 1) return undefined;
  onTheirWay.delete(fitting[0]);
  return fitting[0];
}

function depart(request: { method: string; path: string }, origin: string): Departure {
  const { method, path } = request;
  const sender = currentSender();
  const sent = { method, url: origin + path, appErrors: [], isFromApp: sender.isApp, isAwaitingServer: true };
  const departure = { sent, sender, path };
  departures.set(request, departure);
  onTheirWay.add(departure);
  sender.log?.add(sent);
  noteRequest();
  return departure;
}

function finish(request: object, status?: number): void {
  const departure = departures.get(request);
  if (!departure) return;
  onTheirWay.delete(departure);
  if (status) departure.sent.response ??= { status, isBodyUnknown: true };
}
