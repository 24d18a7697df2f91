import { types } from 'util';
import { type AnyFunction, scopesOf } from './function';

/* Looks behind wrappers, by finding the functions that a function's source calls among its variables. */

/** How many wrappers may stand around one another. */
const DEEPEST = 5;

/** `name(`, `name.member(` or `name[…](`, each perhaps through `apply`, `call` or `handle`. */
const CALL =
  /(?<![\w$.])([A-Za-z_$][\w$]*)(?:\.(?!apply\b|call\b|handle\b)([\w$]+)|(\[[^\]\n]{1,80}\]))?\)?(?:\.(apply|call|handle))?\s*\(/g;

export interface Callee {
  fn: AnyFunction;
  /** It was handed to the function that made the caller, and the caller passes its own arguments on to it. */
  isWrapped: boolean;
}

function sourceOf(fn: AnyFunction): string {
  return Function.prototype.toString.call(fn);
}

export function calleesOf(caller: AnyFunction): Callee[] {
  const scopes = scopesOf(caller);
  const source = sourceOf(caller);
  const firstParameter = /^[^(=]*\(\s*([\w$]+)/.exec(source)?.[1];
  return [...source.matchAll(CALL)].flatMap(
    ({ 0: call, 1: name, 2: member, 3: index, 4: method, index: at }) => {
      const scope = scopes.find(({ variables }) => name in variables);
      if (!scope) return [];
      const variable = scope.variables[name];
      const values = member || index ? membersOf(variable, member) : [variable];
      const argumentsText = source.slice(at + call.length, at + call.length + 80);
      const first = /^[\s[]*(\.\.\.|[\w$]+(?=\s*,))/.exec(argumentsText)?.[1];
      const passesOn =
        method !== undefined || first === '...' || (first !== undefined && first === firstParameter);
      const isWrapped = passesOn && !scope.isTopLevel && !member && !index;
      return values
        .filter((value) => typeof value === 'function')
        .map((fn) => ({ fn: fn as AnyFunction, isWrapped }));
    },
  );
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
  return reachableFrom(handler, ({ isWrapped }) => isWrapped, isEnd);
}
