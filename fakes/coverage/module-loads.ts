import Module from 'module';
import vm from 'vm';
import type { AnyFunction } from '../inspect/function';
import { compileNoted, noteSandbox } from '../inspect/scripts';
import { patch } from '../watch/patches';

/* Follows the loading of CommonJS modules, both by Node.js and by Jest, which compiles them into a sandbox. */

export interface LoadListener {
  /** Matches the files for which `onLoad` is called. */
  files: RegExp;
  onLoad(exports: unknown): void;
}

/** Before version 30, Jest compiles a module to an object that has its function under this name. */
const JEST_WRAPPER = 'Object.<anonymous>';

export function followModuleLoads(listener: LoadListener): void {
  patch<Module>(Module.prototype, 'load', (load, module, args) => {
    const result: unknown = Reflect.apply(load, module, args);
    if (listener.files.test(module.filename)) listener.onLoad(module.exports);
    return result;
  });

  patch(vm, 'compileFunction', (compileFunction, self, args) => {
    const [source, , options] = args as Parameters<typeof vm.compileFunction>;
    const compile = () => Reflect.apply(compileFunction, self, args) as AnyFunction;
    if (!options?.parsingContext || !options.filename) return compile();
    return followed(compileNoted(options.filename, source, compile), options.filename, listener);
  });

  const files = new WeakMap<vm.Script, string>();
  vm.Script = new Proxy(vm.Script, {
    construct(Script, args, newTarget) {
      const [source, options] = args as [unknown, vm.ScriptOptions | undefined];
      const compile = () => Reflect.construct(Script, args, newTarget) as vm.Script;
      if (!options?.filename || typeof source !== 'string') return compile();
      const script = compileNoted(options.filename, source, compile);
      files.set(script, options.filename);
      return script;
    },
  });
  patch<vm.Script>(vm.Script.prototype, 'runInContext', (run, script, args) => {
    const result: unknown = Reflect.apply(run, script, args);
    const file = files.get(script);
    const compiled: unknown = file && Object.getOwnPropertyDescriptor(Object(result), JEST_WRAPPER)?.value;
    if (!file || typeof compiled !== 'function') return result;
    return { [JEST_WRAPPER]: followed(compiled as AnyFunction, file, listener) };
  });
}

/** The function that Jest is to run for a module. */
function followed(compiled: AnyFunction, file: string, listener: LoadListener): AnyFunction {
  noteSandbox();
  if (!listener.files.test(file)) return compiled;
  return new Proxy(compiled, {
    apply(run, self, args: [module?: { exports?: unknown }]) {
      const result: unknown = Reflect.apply(run, self, args);
      listener.onLoad(args[0]?.exports);
      return result;
    },
  });
}
