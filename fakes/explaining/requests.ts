import { subscribe, unsubscribe } from 'diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'http';
import { Socket } from 'net';
import { hidden } from '../hidden';
import type { AnyFunction } from '../inspect/function';
import { exchangeStarts, type ExchangeStart } from '../transport/exchange';
import { Sighting } from '../watch/sighting';
import { watchRequest } from '../watch/watch';
import { CLIENT_LISTENERS, patchClientRequest, takeDeparture } from './clients';
import type { SentRequest } from './report';
import { captureResponse } from './response';
import { currentSender, runAs, type Sender } from './sender';
import { patchSupertest } from './supertest';
import { noteRequest } from './unknown-runner';

/* The server's side of each request: its response, and the app's errors. */

interface Emitter {
  emit: AnyFunction;
}

const handlers = hidden<Sender>();
const isWrapped = hidden<boolean>();

const LISTENERS = {
  ...CLIENT_LISTENERS,

  'http.server.request.start'(message: unknown) {
    const { request, response, server } = message as {
      request: IncomingMessage;
      response: ServerResponse;
      server: Emitter;
    };
    const departure = takeDeparture(request);
    // A connection in memory brings its client's context along, and a real one does not.
    const sender = departure?.sender ?? (request.socket instanceof Socket ? {} : currentSender());
    handlers.set(request, { log: sender.log, isApp: true });
    handleInSendersContext(server);
    if (!departure) return;
    departure.sent.isAwaitingServer = false;
    if (!sender.log) return;
    watchErrors(departure.sent, request, response);
    captureResponse(departure.sent, request, response);
  },

  /** From `dispatch`, `callAction` and `fakeRequest`. */
  [exchangeStarts.name](message: unknown) {
    const { method, url, req, res, transcript } = message as ExchangeStart;
    const sent = {
      method,
      url,
      appErrors: [],
      get response() {
        return transcript.read().answer;
      },
    };
    watchErrors(sent, req, res);
    currentSender().log?.add(sent);
    noteRequest();
  },
};

function watchErrors(sent: SentRequest, req: IncomingMessage, res: ServerResponse): void {
  const sighting = new Sighting();
  sent.appErrors = sighting.errors;
  watchRequest(req, res, sighting);
}

/** Otherwise the requests that the app itself sends would count for the test that started the server. */
function handleInSendersContext(server: Emitter): void {
  if (isWrapped.get(server)) return;
  isWrapped.set(server, true);
  const own = Object.hasOwn(server, 'emit') ? server.emit : undefined;
  function emit(this: Emitter, ...args: unknown[]): unknown {
    const original = own ?? (Object.getPrototypeOf(server) as Emitter).emit;
    const call = (): unknown => Reflect.apply(original, this, args);
    const handler = args[0] === 'request' && handlers.get(Object(args[1]) as object);
    return handler ? runAs(handler, call) : call();
  }
  Reflect.defineProperty(server, 'emit', { value: emit, configurable: true, writable: true });
}

/** Returns a function that stops it. */
export function recordRequests(): () => void {
  patchClientRequest();
  patchSupertest();
  for (const [name, listener] of Object.entries(LISTENERS)) subscribe(name, listener);
  return () => {
    for (const [name, listener] of Object.entries(LISTENERS)) unsubscribe(name, listener);
  };
}
