import type { AnyFunction } from '../inspect/function';
import { patchControllerMethod } from '../watch/patches';

/** For each method, the requests that have reached its route and may yet get past the guards. */
const waiting = new WeakMap<AnyFunction, Set<() => void>>();

/** Calls `listener` if NestJS goes on to the controller's method. Returns a function that stops the wait. */
export function onControllerCall(method: AnyFunction, listener: () => void): () => void {
  const listeners = waiting.get(method) ?? watchCalls(method);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** A call does not say which request it is for, so it is attributed to the one that has waited longest. */
function watchCalls(method: AnyFunction): Set<() => void> {
  const listeners = new Set<() => void>();
  waiting.set(method, listeners);
  patchControllerMethod(method, () => {
    const [first] = listeners;
    listeners.delete(first);
    first?.();
  });
  return listeners;
}
