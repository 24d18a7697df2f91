import { subscribe, unsubscribe } from 'diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'http';
import { Socket } from 'net';
import { hidden } from '../hidden';
import type { AnyFunction } from '../inspect/function';
import { exchangeStarts, type ExchangeStart } from '../transport/exchange';
import { AppActivity } from '../watch/app-activity';
import { watchRequest } from '../watch/watch';
import { CLIENT_LISTENERS, patchClientRequest, takeOutgoingRequest } from './clients';
import type { SentRequest } from './report';
import { captureResponse } from './response';
import { currentSender, runAs, type Sender } from './sender';
import { patchSupertest } from './supertest';
import { noteRequest } from './unknown-runner';

/* The server's side of each request: its response, and the app's errors. */

interface Emitter {
  emit: AnyFunction;
}

const handlerContexts = hidden<Sender>();
const isWrapped = hidden<boolean>();

const LISTENERS = {
  ...CLIENT_LISTENERS,

  'http.server.request.start'(message: unknown) {
    const { request, response, server } = message as {
      request: IncomingMessage;
      response: ServerResponse;
      server: Emitter;
    };
    const outgoing = takeOutgoingRequest(request);
    // An in-memory connection keeps its client's async context, but a real one does not.
    const sender = outgoing?.sender ?? (request.socket instanceof Socket ? {} : currentSender());
    handlerContexts.set(request, { log: sender.log, isApp: true });
    handleInSendersContext(server);
    if (!outgoing) return;
    outgoing.sent.isAwaitingServer = false;
    if (!sender.log) return;
    watchErrors(outgoing.sent, request, response);
    captureResponse(outgoing.sent, request, response);
  },

  /** From `dispatch`, `callAction` and `fakeRequest`. */
  [exchangeStarts.name](message: unknown) {
    const { method, url, req, res, transcript } = message as ExchangeStart;
    const sent = {
      method,
      url,
      appErrors: [],
      get response() {
        return transcript.read().response;
      },
    };
    watchErrors(sent, req, res);
    currentSender().log?.add(sent);
    noteRequest();
  },
};

function watchErrors(sent: SentRequest, req: IncomingMessage, res: ServerResponse): void {
  const activity = new AppActivity();
  sent.appErrors = activity.errors;
  watchRequest(req, res, activity);
}

/**
 * Runs a server's request listeners in the context of the test that sent the request. Otherwise, the requests
 * that the app itself sends would be attributed to the test that started the server.
 */
function handleInSendersContext(server: Emitter): void {
  if (isWrapped.get(server)) return;
  isWrapped.set(server, true);
  const own = Object.hasOwn(server, 'emit') ? server.emit : undefined;
  function emit(this: Emitter, ...args: unknown[]): unknown {
    const original = own ?? (Object.getPrototypeOf(server) as Emitter).emit;
    const call = (): unknown => Reflect.apply(original, this, args);
    const handler = args[0] === 'request' && handlerContexts.get(Object(args[1]) as object);
    return handler ? runAs(handler, call) : call();
  }
  Reflect.defineProperty(server, 'emit', { value: emit, configurable: true, writable: true });
}

/** Starts recording requests, and returns a function that stops the recording. */
export function recordRequests(): () => void {
  patchClientRequest();
  patchSupertest();
  for (const [name, listener] of Object.entries(LISTENERS)) subscribe(name, listener);
  return () => {
    for (const [name, listener] of Object.entries(LISTENERS)) unsubscribe(name, listener);
  };
}
