import { types } from 'util';
import { type AnyFunction, scopesOf } from './function';

/* Looks behind wrappers, by finding the functions that a function's source calls among its variables. */

/** How many wrappers may stand around one another. */
const DEEPEST = 5;

/** `name(`, `name.member(` or `name[…](`, each perhaps through `apply`, `call` or `handle`. */
const CALL =
  /(?<![\w$.])([A-Za-z_$][\w$]*)(?:\.(?!apply\b|call\b|handle\b)([\w$]+)|(\[[^\]\n]{1,80}\]))?\)?(?:\.(?:apply|call|handle))?\s*\(/g;

export interface Callee {
  fn: AnyFunction;
  /** Whether it was handed to the function that made the caller, as a wrapper's handler is. */
  isHandedIn: boolean;
}

function sourceOf(fn: AnyFunction): string {
  return Function.prototype.toString.call(fn);
}

export function calleesOf(caller: AnyFunction): Callee[] {
  const scopes = scopesOf(caller);
  return [...sourceOf(caller).matchAll(CALL)].flatMap(([, name, member, index]) => {
    const scope = scopes.find(({ variables }) => name in variables);
    if (!scope) return [];
    const variable = scope.variables[name];
    const values = member || index ? membersOf(variable, member) : [variable];
    const isHandedIn = !scope.isTopLevel && !member && !index;
    return values
      .filter((value) => typeof value === 'function')
      .map((fn) => ({ fn: fn as AnyFunction, isHandedIn }));
  });
}

/** One member, or all if the name is not known. No getter is run. */
function membersOf(object: unknown, name: string | undefined): unknown[] {
  if (typeof object !== 'object' || object === null || types.isProxy(object)) return [];
  const names = name === undefined ? Object.keys(object) : [name];
  return names.map((each): unknown => Object.getOwnPropertyDescriptor(object, each)?.value);
}

/** The function and those that it leads to, nearest first. The search does not go on from one that `isEnd`. */
export function reachableFrom(
  start: AnyFunction,
  follows: (callee: Callee) => boolean,
  isEnd: (fn: AnyFunction) => boolean = () => false,
): AnyFunction[] {
  const found = new Set([start]);
  let level = [start];
  for (let depth = 0; depth < DEEPEST; depth++) {
    const callees = level
      .filter((fn) => !isEnd(fn))
      .flatMap(calleesOf)
      .filter(follows);
    level = [...new Set(callees.map(({ fn }) => fn))].filter((fn) => !found.has(fn));
    for (const fn of level) found.add(fn);
  }
  return [...found];
}

/** A handler, and the handlers that it wraps. */
export function unwrapped(handler: AnyFunction, isEnd?: (fn: AnyFunction) => boolean): AnyFunction[] {
  return reachableFrom(handler, ({ isHandedIn }) => isHandedIn, isEnd);
}
