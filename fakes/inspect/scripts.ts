import type { Debugger, InspectorNotification, Runtime } from 'inspector';
import { fileURLToPath } from 'url';
import * as vm from 'vm';
import { mainGlobal, shared } from '../shared';
import { askInspector, session } from './session';

/* The inspector knows a function's script only by an id. This finds the file that an id stands for. */

const scripts = shared('scripts', () => ({
  files: new Map<string, string>(),
  /** Only for the latest script of each file, because Jest compiles a file again for each test file. */
  sourceMaps: new Map<string, { scriptId: string; url: string }>(),
  areSandboxesFollowed: false,
  isDebuggerOn: false,
  probes: 0,
}));

/**
 * Compiles a test runner's module and records its file, so that the debugger need not be asked later. Script
 * ids are sequential, so the module's id lies between those of two probe scripts. Asking for the id directly
 * would copy the module's whole source.
 */
export function compileNoted<T>(file: string, source: string, compile: () => T): T {
  const before = newScriptId();
  const compiled = compile();
  const after = newScriptId();
  // If V8 has reused a script from its cache, there is no new one, and the old one is known.
  for (let id = before + 1; id < after; id++) addScript(String(id), file, () => sourceMapUrlIn(source));
  return compiled;
}

/** Call it once a sandbox is known to get its modules from `compileNoted`. */
export function noteSandbox(): void {
  scripts.areSandboxesFollowed = true;
}

/**
 * Runs a probe script that throws, because an exception reports its script's id. The counter makes each source
 * different, so that V8 does not reuse an earlier script.
 */
function newScriptId(): number {
  const { exceptionDetails } = askInspector<Runtime.EvaluateReturnType>('Runtime.evaluate', {
    expression: `throw ${scripts.probes++}`,
    silent: true,
  });
  return Number(exceptionDetails?.scriptId);
}

/** Returns an empty string for code that has no file. */
export function fileOfScript(scriptId: string, fn: object): string {
  if (!scripts.files.has(scriptId) && !isEvaluatedInSandbox(fn)) askDebugger();
  return scripts.files.get(scriptId) ?? '';
}

export function sourceMapUrlOf(scriptId: string): string | undefined {
  const sourceMap = scripts.sourceMaps.get(scripts.files.get(scriptId) ?? '');
  return sourceMap?.scriptId === scriptId ? sourceMap.url : undefined;
}

function addScript(scriptId: string, url: string, findSourceMap: () => string | undefined): void {
  const path = url.startsWith('file:') ? fileURLToPath(url) : url;
  const file = /[\\/]/.test(path) ? path.replaceAll('\\', '/') : '';
  scripts.files.set(scriptId, file);
  if (file === '' || file.includes('/node_modules/')) return;
  const latestId = scripts.sourceMaps.get(file)?.scriptId ?? 0;
  const sourceMapUrl = findSourceMap();
  if (sourceMapUrl && Number(scriptId) > Number(latestId))
    scripts.sourceMaps.set(file, { scriptId, url: sourceMapUrl });
}

function sourceMapUrlIn(source: string): string | undefined {
  const start = source.lastIndexOf('\n//# sourceMappingURL=');
  return start < 0 ? undefined : /=(\S+)/.exec(source.slice(start))?.[1];
}

/** Every CommonJS module of a sandbox is known, so its other code comes from `new Function`, as Jest's mocks do. */
function isEvaluatedInSandbox(fn: object): boolean {
  const mayHaveEsModules = 'SourceTextModule' in vm;
  const isOfMainContext = fn instanceof (Reflect.get(mainGlobal, 'Object') as ObjectConstructor);
  return scripts.areSandboxesFollowed && !mayHaveEsModules && !isOfMainContext;
}

/**
 * When the debugger is enabled, it reports every script. That is slow, because it hashes the source of each new
 * one.
 */
function askDebugger(): void {
  if (scripts.isDebuggerOn) return;
  const onScript = ({ params }: InspectorNotification<Debugger.ScriptParsedEventDataType>) =>
    addScript(params.scriptId, params.url, () => params.sourceMapURL);
  session().on('Debugger.scriptParsed', onScript);
  askInspector('Debugger.enable');
  if (isV8CoverageOn()) {
    // Turning it off would make V8 forget which branches have run.
    scripts.isDebuggerOn = true;
    askInspector('Debugger.setSkipAllPauses', { skip: true });
    return;
  }
  // Left on, it would slow the tests.
  askInspector('Debugger.disable');
  session().off('Debugger.scriptParsed', onScript);
}

/** c8 and node:test set the variable. Vitest starts the coverage itself. */
function isV8CoverageOn(): boolean {
  const vitest = Reflect.get(mainGlobal, '__vitest_worker__') as
    { config?: { coverage?: { enabled?: boolean } } } | undefined;
  return Boolean(process.env.NODE_V8_COVERAGE || vitest?.config?.coverage?.enabled);
}
