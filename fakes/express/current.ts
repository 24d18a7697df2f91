import type { IncomingMessage, ServerResponse } from 'http';
import { findInProject, loadUnmocked, missingPackage } from '../project';
import { majorVersionOf } from './versions';

export type ExpressModule = typeof import('express');

type FinalHandler = (
  req: IncomingMessage,
  res: ServerResponse,
  options: { env: string },
) => (error?: unknown) => void;

// This avoids the package's entry file, which a test may have replaced with expressFake. A Koa project has no
// Express at all.
const expressPath = findInProject('express/lib/express.js');
const finalHandlerPath = findInProject('finalhandler', expressPath);
const loadedFinalHandler = finalHandlerPath && loadUnmocked(finalHandlerPath);

let current = expressPath ? (loadUnmocked(expressPath) as ExpressModule) : undefined;
const listeners: ((express: ExpressModule) => void)[] = [];

/** The Express that the kit uses for routers and actions that have no app. */
export function currentExpress(): ExpressModule {
  if (!current) throw missingPackage('express');
  return current;
}

/** The function that Express uses to respond to a request that no middleware has responded to. */
export function finalHandler(): FinalHandler {
  if (!loadedFinalHandler) throw missingPackage('finalhandler');
  return loadedFinalHandler as FinalHandler;
}

/** Calls `listener` at once if the project has Express, and again on each call of `useExpress`. */
export function followExpress(listener: (express: ExpressModule) => void): void {
  listeners.push(listener);
  if (current) listener(current);
}

/**
 * Sets the Express module that the kit uses for routers and actions that have no app, and resets `expressFake`.
 * The default is the `express` that your project resolves. An app always runs on its own Express.
 * @throws TypeError if the argument is not the real `express` module.
 * @example useExpress(require('express4'));
 */
export function useExpress(express: { (): unknown; Router: unknown }): void {
  if (typeof express !== 'function' || typeof express.Router !== 'function' || 'getRouteAction' in express)
    throw new TypeError("useExpress needs the real express module, as in useExpress(require('express'))");
  current = express as ExpressModule;
  for (const listener of listeners) listener(current);
}

/** Throws unless the router has the kit's major version, since there is no way to find the module that made it. */
export function checkVersionOf(router: object): void {
  const theirs = majorVersionOf(router);
  const ours = majorVersionOf(currentExpress().application);
  if (theirs === ours) return;
  throw new Error(
    `This router is from Express ${theirs}, but the kit runs on Express ${ours}. Pass its module to useExpress(express), or mount it in an app.`,
  );
}
