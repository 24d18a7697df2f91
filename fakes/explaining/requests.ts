import { subscribe, unsubscribe } from 'diagnostics_channel';
import type { ClientRequest, IncomingMessage, ServerResponse } from 'http';
import type supertest from 'supertest';
import { hidden } from '../hidden';
import { findInProject, loadUnmocked } from '../project';
import { exchangeStarts, type ExchangeStart } from '../transport/exchange';
import { patch } from '../watch/patches';
import { Sighting } from '../watch/sighting';
import { watchRequest } from '../watch/watch';
import type { SentRequest } from './report';
import { currentLog } from './test-log';

/* Puts each request into the log of its test. The answer is seen by the client, and the errors by the server. */

type Test = supertest.Test & { req?: ClientRequest };

const requests = hidden<SentRequest>();
/** Until its server gets it, a request is known by the port of its client. */
const byClientPort = new Map<number | undefined, SentRequest>();

const LISTENERS = {
  'http.server.request.start'(message: unknown) {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    const port = request.socket.remotePort;
    const sent = byClientPort.get(port);
    byClientPort.delete(port);
    if (sent) watchFor(sent, request, response);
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
    watchFor(sent, req, res);
    currentLog()?.add(sent);
  },
};

function watchFor(sent: SentRequest, req: IncomingMessage, res: ServerResponse): void {
  const sighting = new Sighting();
  sent.appErrors = sighting.errors;
  watchRequest(req, res, sighting);
}

/** Returns a function that stops it. */
export function recordRequests(): () => void {
  const path = findInProject('supertest/index.js');
  if (path) patchSupertest((loadUnmocked(path) as typeof supertest).Test.prototype);
  for (const [name, listener] of Object.entries(LISTENERS)) subscribe(name, listener);
  return () => {
    for (const [name, listener] of Object.entries(LISTENERS)) unsubscribe(name, listener);
  };
}

function patchSupertest(prototype: object): void {
  // The constructor calls this. Later may be too late: a test that is returned is sent by the runner.
  patch<Test>(prototype, 'buffer', (buffer, test, args) => {
    if (!requests.get(test)) follow(test);
    return Reflect.apply(buffer, test, args);
  });
  patch<Test>(prototype, 'assert', (assert, test, args) => {
    const sent = requests.get(test);
    if (sent) Object.assign(sent, { url: test.url, response: args[1] });
    return Reflect.apply(assert, test, args);
  });
}

function follow(test: Test): void {
  const sent: SentRequest = { method: test.method, url: test.url, appErrors: [] };
  const log = currentLog();
  requests.set(test, sent);
  test.once('request', () => {
    sent.url = test.url;
    (log ?? currentLog())?.add(sent);
  });
  // It comes again for each redirect.
  test.on('request', () => {
    test.req?.once('socket', (socket) => {
      if (socket.connecting)
        socket.prependOnceListener('connect', () => byClientPort.set(socket.localPort, sent));
      else byClientPort.set(socket.localPort, sent);
    });
  });
}
