import { types } from 'util';
import { type AnyFunction, type Scope, scopesOf } from './function';

/* Finds the functions inside wrappers, by looking up the names that a function's source calls in its closure. */

/** How many nested wrappers are followed. */
const MAX_DEPTH = 5;

/** `name(`, `name.member(` or `name[…](`, each perhaps through `apply`, `call` or `handle`. */
const CALL =
  /(?<![\w$.])([A-Za-z_$][\w$]*)(?:\.(?!apply\b|call\b|handle\b)([\w$]+)|(\[[^\]\n]{1,80}\]))?\)?(?:\.(apply|call|handle))?\s*\(/g;

/** A call in a function's source. */
interface Call {
  name: string;
  /** The member that is called, or true if its name is computed. */
  member: string | boolean;
  /** Whether the caller passes its own arguments on. */
  passesOn: boolean;
}

type IsEnd = (fn: AnyFunction) => boolean;

export function sourceOf(fn: AnyFunction): string {
  return Function.prototype.toString.call(fn);
}

function callsIn(caller: AnyFunction): Call[] {
  const source = sourceOf(caller);
  const firstParameter = /^[^(=]*\(\s*([\w$]+)/.exec(source)?.[1];
  return [...source.matchAll(CALL)].map(({ 0: call, 1: name, 2: member, 3: index, 4: method, index: at }) => {
    const argumentsText = source.slice(at + call.length, at + call.length + 80);
    const first = /^[\s[]*(\.\.\.|[\w$]+(?=\s*,))/.exec(argumentsText)?.[1];
    const passesOn =
      method !== undefined || first === '...' || (first !== undefined && first === firstParameter);
    return { name, member: member ?? index !== undefined, passesOn };
  });
}

function scopeWith(name: string, fn: AnyFunction): Scope | undefined {
  return scopesOf(fn).find(({ variables }) => name in variables);
}

function isFunction(value: unknown): value is AnyFunction {
  return typeof value === 'function';
}

function calleesOf(caller: AnyFunction): AnyFunction[] {
  const values = callsIn(caller).flatMap(({ name, member }) => {
    const variable = scopeWith(name, caller)?.variables[name];
    return member === false ? [variable] : propertyValuesOf(variable, member);
  });
  return values.filter(isFunction);
}

/**
 * The functions that `caller` wraps: those that its factory was given, and to which it passes its own
 * arguments. Most actions have no such call, so the inspector need not be asked for their variables.
 */
function wrappedIn(caller: AnyFunction): AnyFunction[] {
  const calls = callsIn(caller).filter(({ member, passesOn }) => passesOn && member === false);
  const values = calls.map(({ name }) => {
    const scope = scopeWith(name, caller);
    return scope?.isTopLevel ? undefined : scope?.variables[name];
  });
  return values.filter(isFunction);
}

/** The value of one property, or of all if the name is computed. No getter is run. */
function propertyValuesOf(object: unknown, name: string | true): unknown[] {
  if (typeof object !== 'object' || object === null || types.isProxy(object)) return [];
  const names = name === true ? Object.keys(object) : [name];
  return names.map((each): unknown => Object.getOwnPropertyDescriptor(object, each)?.value);
}

/**
 * A breadth-first search from `start`, which is included. It does not go past a function for which `isEnd` is
 * true.
 */
function search(
  start: AnyFunction,
  nextOf: (fn: AnyFunction) => AnyFunction[],
  isEnd?: IsEnd,
): AnyFunction[] {
  const found = new Set([start]);
  let level = [start];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const callees = level.filter((fn) => !isEnd?.(fn)).flatMap(nextOf);
    level = [...new Set(callees)].filter((fn) => !found.has(fn));
    for (const fn of level) found.add(fn);
  }
  return [...found];
}

/** A function, and those that it may call. */
export function reachableFrom(start: AnyFunction, isEnd?: IsEnd): AnyFunction[] {
  return search(start, calleesOf, isEnd);
}

/** A handler, and the handlers that it wraps. */
export function unwrapped(handler: AnyFunction, isEnd?: IsEnd): AnyFunction[] {
  return search(handler, wrappedIn, isEnd);
}
