import { shared } from '../shared';
import { fileOfScript } from './scripts';
import { askInspector } from './session';

/* What only a debugger can see of a function: where it was declared, and the variables that it closes over. */

export type AnyFunction = (...args: never[]) => unknown;

export interface Scope {
  /** Whether these are a module's own variables, and not those of one call of a function. */
  isTopLevel: boolean;
  variables: Record<string, unknown>;
}

/** A place in the code as it was compiled. Lines and columns start at 0. */
export interface Location {
  scriptId: string;
  lineNumber: number;
  columnNumber: number;
}

interface FunctionDetails {
  /** The function that has the code. It differs for a bound function or a proxy. */
  target: AnyFunction;
  location?: Location;
}

interface RemoteValue {
  objectId?: string;
  value?: unknown;
}

type Internals = Record<string, RemoteValue | undefined>;

/** The inspector refers to objects by its own ids. Real objects are passed to it and back through this holder. */
const holder = shared('inspected', (): { value?: unknown } => ({}));
const HOLDER = "globalThis[Symbol.for('thinroute-fakes.inspected')]";

const known = shared('function insides', () => new WeakMap<AnyFunction, FunctionDetails>());
const knownScopes = shared('function scopes', () => new WeakMap<AnyFunction, Scope[]>());

/** The ids that `use` gets are valid only until it returns. */
function withInternals<T>(fn: AnyFunction, use: (internals: Internals) => T): T {
  const objectGroup = 'thinroute-fakes';
  holder.value = fn;
  try {
    const { result } = askInspector<{ result: RemoteValue }>('Runtime.evaluate', {
      expression: `${HOLDER}.value`,
      objectGroup,
    });
    const { internalProperties = [] } = askInspector<{
      internalProperties?: { name: string; value: RemoteValue }[];
    }>('Runtime.getProperties', { objectId: result.objectId, ownProperties: true });
    return use(Object.fromEntries(internalProperties.map(({ name, value }) => [name, value])));
  } finally {
    holder.value = undefined;
    askInspector('Runtime.releaseObjectGroup', { objectGroup });
  }
}

function realValueOf(remote: RemoteValue | undefined): unknown {
  if (!remote?.objectId) return undefined;
  const functionDeclaration = `function () { ${HOLDER}.value = this; }`;
  askInspector('Runtime.callFunctionOn', { objectId: remote.objectId, functionDeclaration });
  return holder.value;
}

export function detailsOf(fn: AnyFunction): FunctionDetails {
  if (!known.has(fn)) known.set(fn, read(fn));
  return known.get(fn)!;
}

function read(fn: AnyFunction): FunctionDetails {
  return withInternals(fn, (internals) => {
    const inner = innerFunctionOf(internals);
    if (inner) return detailsOf(inner);
    return { target: fn, location: internals['[[FunctionLocation]]']?.value as Location | undefined };
  });
}

/** A bound function or a proxy has no code of its own. */
function innerFunctionOf(internals: Internals): AnyFunction | undefined {
  return realValueOf(internals['[[TargetFunction]]'] ?? internals['[[Target]]']) as AnyFunction | undefined;
}

interface RawScope {
  description: string;
  object: Scope['variables'];
}

/** The scope of a CommonJS module shows as an anonymous function, or under Jest as an anonymous method. */
function readScopes(internals: Internals): Scope[] {
  const inner = innerFunctionOf(internals);
  if (inner) return scopesOf(inner);
  const all = Array.from((realValueOf(internals['[[Scopes]]']) ?? []) as ArrayLike<RawScope>);
  const scopes = all.filter(({ description }) => description !== 'Global');
  return scopes.map(({ description, object }, i) => {
    const isOutermost = i === scopes.length - 1;
    const isModuleWrapper = isOutermost && /^Closure(?: \(Object\.<anonymous>\))?$/.test(description);
    return { isTopLevel: isModuleWrapper || /^(?:Module|Script)/.test(description), variables: object };
  });
}

/** Innermost first. */
export function scopesOf(fn: AnyFunction): Scope[] {
  if (!knownScopes.has(fn)) knownScopes.set(fn, withInternals(fn, readScopes));
  return knownScopes.get(fn)!;
}

/** Where a function was declared. `file` is an empty string for code that has no file. */
export function declarationOf(fn: AnyFunction): { file: string; position: string } {
  const { target, location } = detailsOf(fn);
  if (!location) return { file: '', position: '' };
  const file = fileOfScript(location.scriptId, target);
  return { file, position: `${location.lineNumber}:${location.columnNumber}` };
}

export function isInLibrary(fn: AnyFunction): boolean {
  return declarationOf(fn).file.includes('/node_modules/');
}
