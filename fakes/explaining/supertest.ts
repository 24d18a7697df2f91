import type supertest from 'supertest';
import { hidden } from '../hidden';
import { findInProject, loadUnmocked } from '../project';
import { patch } from '../watch/patches';
import { outgoingRequests } from './clients';
import type { SentRequest } from './report';
import { currentSender, runAs, type Sender } from './sender';

/*
 * Patches supertest for two things that only it knows. One is which test created a request that is sent later,
 * as when a shared server has yet to listen. The other is the body from a server in another process or on
 * HTTP/2.
 */

type Test = supertest.Test & { req?: object };

const senders = hidden<Sender>();

export function patchSupertest(): void {
  const path = findInProject('supertest/index.js');
  if (!path) return;
  const { prototype } = (loadUnmocked(path) as typeof supertest).Test;

  // The constructor calls this.
  patch<Test>(prototype, 'buffer', (buffer, test, args) => {
    if (!senders.get(test)) senders.set(test, { log: currentSender().log });
    return Reflect.apply(buffer, test, args);
  });
  patch<Test>(prototype, 'request', (request, test, args) =>
    runAs(senderOf(test), (): unknown => Reflect.apply(request, test, args)),
  );
  patch<Test>(prototype, 'assert', (assert, test, args) => {
    if (senders.get(test)) takeResponse(test, args[1] as supertest.Response | undefined);
    // The test's callback runs from here, in whatever context closed the server.
    return runAs(senderOf(test), (): unknown => Reflect.apply(assert, test, args));
  });
}

/** A request that was made outside any test belongs to the one that sends it. */
function senderOf(test: Test): Sender {
  const maker = senders.get(test);
  return maker?.log ? maker : currentSender();
}

function takeResponse(test: Test, received: supertest.Response | undefined): void {
  const response = received && {
    status: received.status,
    text: received.text,
    body: received.body as unknown,
  };
  const known = test.req && outgoingRequests.get(test.req)?.sent;
  const sent: SentRequest = known ?? {
    method: test.method,
    url: test.url,
    appErrors: [],
    isAwaitingServer: true,
  };
  Object.assign(sent, { url: test.url, response });
  if (!known) senderOf(test).log?.add(sent);
}
