import { controllerMethodOf, isNestFunction } from '../express/nest';
import type { Action } from '../express/route-table';
import { sourceOf, unwrapped } from '../inspect/callees';
import { type AnyFunction, declarationOf, detailsOf, isInLibrary } from '../inspect/function';
import { sourceMapUrlOf } from '../inspect/scripts';
import { type CompiledAction, THREAD_NAME } from './log';

/** Which code a route runs. Two routes with the same method and path count as one only if this is the same too. */
export interface Declaration {
  /** The files that declare the action and the project's own wrappers around it, outermost first. */
  files: string[];
  /** Names those files in a way that is the same for a source file and for its build. */
  module: string;
  /** Tells the functions of one module apart, but only in one process, since each runner compiles its own way. */
  position: string;
  /** The innermost of those functions. */
  innermost?: AnyFunction;
  /** The controller's method, for NestJS. There the route's action also runs the guards. */
  controllerMethod?: AnyFunction;
  /** NestJS registers middleware as routes. */
  isMiddleware: boolean;
}

export function declarationOfAction(action: Action | undefined): Declaration {
  if (!action) return { files: [], module: '', position: '', isMiddleware: false };
  const nestHandler = unwrapped(action).find(isNestFunction);
  const controllerMethod = nestHandler && controllerMethodOf(nestHandler);
  const functions = ownFunctionsOf(controllerMethod ?? action);
  const places = functions.map(declarationOf);
  // Code with no file, as in `node -e`, is known by its text.
  const modules = places.map(({ file }, i) => (file ? moduleOf(file) : String(hashOf(String(functions[i])))));
  return {
    files: places.map(({ file }) => file).filter(Boolean),
    module: [...new Set(modules)].join(' '),
    position: places.map(({ file, position }) => (file ? position : '')).join(' '),
    innermost: functions.at(-1),
    controllerMethod,
    isMiddleware: nestHandler !== undefined && !controllerMethod,
  };
}

/**
 * The project's own functions in an action. A library's wrapper is the same for every action and so cannot
 * identify one. It is used only if the whole action is a library's.
 */
function ownFunctionsOf(action: AnyFunction): AnyFunction[] {
  const own = unwrapped(action).filter((fn) => !isInLibrary(fn) && !isNodeFunction(fn));
  return own.length > 0 ? own : [action];
}

function isNodeFunction(fn: AnyFunction): boolean {
  const { file, position } = declarationOf(fn);
  return position === '' || file.startsWith('node:');
}

function moduleOf(file: string): string {
  return file.replace(/\.[cm]?[jt]sx?$/, '').replace(/\/(?:src|dist|build|lib|out)(?=\/)/g, '');
}

/** Where the project's own function is in the code that runs, and the source map of that code. */
export function compiledFormOf(
  fn: AnyFunction,
): { compiled: CompiledAction; sourceMapUrl?: string } | undefined {
  const { target, location } = detailsOf(fn);
  const { file } = declarationOf(fn);
  if (!location || !file || isInLibrary(fn)) return undefined;
  const { scriptId, lineNumber: line, columnNumber: column } = location;
  const compiled = { script: `${THREAD_NAME}-${scriptId}`, file, line, column, text: sourceOf(target) };
  return { compiled, sourceMapUrl: sourceMapUrlOf(scriptId) };
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}
