import { channel } from 'diagnostics_channel';
import { ClientRequest, type IncomingMessage } from 'http';
import type { Socket } from 'net';
import { hidden } from '../hidden';
import { patch } from '../watch/patches';
import type { SentRequest } from './report';
import { currentSender, type Sender } from './sender';
import { noteRequest } from './unknown-runner';

/*
 * A server runs in the async context of the code that called `listen`, so only the client's side knows which
 * test sent a request. Every client is built on Node's `http` or, like `fetch`, on undici.
 */

export interface OutgoingRequest {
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

/** The key is the client's own request object. */
export const outgoingRequests = hidden<OutgoingRequest>();
const inFlight = new Set<OutgoingRequest>();

/** Node's own channel reports a request only at its `end()`, and the server may receive it before that. */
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
    const outgoing = noteOutgoingRequest(request, origin);
    outgoing.socket = socket;
    request.once('close', () => inFlight.delete(outgoing));
  },

  'http.client.response.finish'(message: unknown) {
    const { request, response } = message as { request: ClientRequest; response: IncomingMessage };
    finish(request, response.statusCode);
  },

  'undici:request:create'(message: unknown) {
    const { request } = message as UndiciMessage;
    noteOutgoingRequest(request, String(request.origin).replace(/\/$/, ''));
  },

  'undici:client:sendHeaders'(message: unknown) {
    const { request, socket } = message as UndiciMessage;
    const outgoing = outgoingRequests.get(request);
    if (outgoing) outgoing.socket = socket;
  },

  'undici:request:headers'(message: unknown) {
    const { request, response } = message as UndiciMessage;
    if (response.statusCode >= 200) finish(request, response.statusCode);
  },

  'undici:request:error'(message: unknown) {
    finish((message as UndiciMessage).request);
  },
};

/** Finds the client's side of a request that a server has received, if exactly one matches. */
export function takeOutgoingRequest({ method, url, socket }: IncomingMessage): OutgoingRequest | undefined {
  const fitting = [...inFlight].filter(
    (each) =>
      each.path === url &&
      each.sent.method === method &&
      each.socket !== undefined &&
      each.socket.localPort === socket.remotePort,
  );
  if (fitting.length !== 1) return undefined;
  inFlight.delete(fitting[0]);
  return fitting[0];
}

function noteOutgoingRequest(request: { method: string; path: string }, origin: string): OutgoingRequest {
  const { method, path } = request;
  const sender = currentSender();
  const sent = { method, url: origin + path, appErrors: [], isFromApp: sender.isApp, isAwaitingServer: true };
  const outgoing = { sent, sender, path };
  outgoingRequests.set(request, outgoing);
  inFlight.add(outgoing);
  sender.log?.add(sent);
  noteRequest();
  return outgoing;
}

function finish(request: object, status?: number): void {
  const outgoing = outgoingRequests.get(request);
  if (!outgoing) return;
  inFlight.delete(outgoing);
  if (status) outgoing.sent.response ??= { status, isBodyUnknown: true };
}
