import { Session } from 'inspector';
import { fileURLToPath } from 'url';
import { shared } from '../shared';

/*
 * What only a debugger can see of a function: where it was declared, and the variables that it closes over.
 * Node's inspector answers at once when it is asked from its own thread. It opens no port, and changes nothing.
 */

export type AnyFunction = (...args: never[]) => unknown;

export interface Scope {
  /** Whether these are a module's own variables, and not those of one call of a function. */
  isTopLevel: boolean;
  variables: Record<string, unknown>;
}

interface Insides {
  location?: { scriptId: string; lineNumber: number; columnNumber: number };
  /** Innermost first. */
  scopes: Scope[];
}

interface RemoteValue {
  objectId?: string;
  value?: unknown;
}

/** The inspector names objects by ids of its own. Real ones go to it and come back through this holder. */
const holder = shared('inspected', (): { value?: unknown } => ({}));
const HOLDER = "globalThis[Symbol.for('thinroute-fakes.inspected')]";

const known = shared('insides', () => new WeakMap<AnyFunction, Insides>());
const urls = shared('script urls', () => new Map<string, string>());

function connect(): Session {
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
  return session;
}

function ask<Answer>(method: string, params: object = {}): Answer {
  let outcome!: { error: Error | null; answer?: object };
  shared('session', connect).post(method, params, (error, answer) => (outcome = { error, answer }));
  if (outcome.error) throw outcome.error;
  return outcome.answer as Answer;
}

function insidesOf(fn: AnyFunction): Insides {
  if (!known.has(fn)) known.set(fn, read(fn));
  return known.get(fn)!;
}

function read(fn: AnyFunction): Insides {
  const objectGroup = 'thinroute-fakes';
  holder.value = fn;
  const { result } = ask<{ result: RemoteValue }>('Runtime.evaluate', {
    expression: `${HOLDER}.value`,
    objectGroup,
  });
  const { internalProperties = [] } = ask<{ internalProperties?: { name: string; value: RemoteValue }[] }>(
    'Runtime.getProperties',
    { objectId: result.objectId, ownProperties: true, accessorPropertiesOnly: false },
  );
  const internal = (wanted: string) => internalProperties.find(({ name }) => name === wanted)?.value;
  const scopes = realValueOf(internal('[[Scopes]]')) as ArrayLike<RawScope> | undefined;
  const target = realValueOf(internal('[[TargetFunction]]') ?? internal('[[Target]]')) as
    AnyFunction | undefined;
  ask('Runtime.releaseObjectGroup', { objectGroup });

  // A bound function or a proxy has no code of its own.
  if (target) return insidesOf(target);
  const location = internal('[[FunctionLocation]]')?.value as Insides['location'];
  return { location, scopes: scopesFrom(Array.from(scopes ?? [])) };
}

function realValueOf(remote: RemoteValue | undefined): unknown {
  if (!remote?.objectId) return undefined;
  const functionDeclaration = `function () { ${HOLDER}.value = this; }`;
  ask('Runtime.callFunctionOn', { objectId: remote.objectId, functionDeclaration });
  const { value } = holder;
  holder.value = undefined;
  return value;
}

interface RawScope {
  description: string;
  object: Scope['variables'];
}

/** A CommonJS module is a function with no name, or under Jest a method with none. */
function scopesFrom(all: RawScope[]): Scope[] {
  const scopes = all.filter(({ description }) => description !== 'Global');
  return scopes.map(({ description, object }, i) => {
    const isOutermost = i === scopes.length - 1;
    const isModuleWrapper = isOutermost && /^Closure(?: \(Object\.<anonymous>\))?$/.test(description);
    return { isTopLevel: isModuleWrapper || /^(?:Module|Script)/.test(description), variables: object };
  });
}

export function scopesOf(fn: AnyFunction): Scope[] {
  return insidesOf(fn).scopes;
}

/** The file is empty for code that has none. */
export function declarationOf(fn: AnyFunction): { file: string; position: string } {
  const { location } = insidesOf(fn);
  if (!location) return { file: '', position: '' };
  if (!urls.has(location.scriptId)) {
    // As it is turned on, the debugger tells of every script. Left on, it would slow the tests.
    ask('Debugger.enable');
    ask('Debugger.disable');
  }
  const url = urls.get(location.scriptId) ?? '';
  const path = url.startsWith('file:') ? fileURLToPath(url) : url;
  const file = /[\\/]/.test(path) ? path.replaceAll('\\', '/') : '';
  return { file, position: `${location.lineNumber}:${location.columnNumber}` };
}

export function isInLibrary(fn: AnyFunction): boolean {
  return declarationOf(fn).file.includes('/node_modules/');
}
