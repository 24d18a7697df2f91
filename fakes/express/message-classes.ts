import type { Application } from 'express';
import { IncomingMessage, ServerResponse } from 'http';

/** Node's own classes with the app's prototypes, so that Express need not swap them on each request. */
export function classesFor(app: Application) {
  const { request, response } = app as unknown as Record<'request' | 'response', object>;
  return {
    IncomingMessage: inherit(IncomingMessage, request),
    ServerResponse: inherit(ServerResponse, response),
  };
}

function inherit<T>(Base: T, prototype: object): T {
  const Derived = function (this: object, ...args: unknown[]) {
    Reflect.apply(Base as () => void, this, args);
  };
  return Object.assign(Derived, { prototype }) as T;
}
