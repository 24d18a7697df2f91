import { type ChildProcess, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SERVICE_PID } from './protocol';

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;
/** Node.js's flags that load a module, each with its value after a `=` or as the next argument. */
const LOADING_FLAG = /^(?:-r|--require|--import|--loader|--experimental-loader|-C|--conditions)(=|$)/;
const TYPES_FLAG = /^--experimental-(?:strip|transform)-types$/;
const TYPESCRIPT_LOADER = /\b(?:tsx|ts-node|swc-node|esbuild-register|babel|(?:strip|transform)-types)\b/;

/** Starts a process that loads the service from `file`, which is a path or a file URL. */
export function spawnWorker(file: string, heapMb: number): ChildProcess {
  const path = file.startsWith('file:') ? fileURLToPath(file) : file;
  // Resolved on first use, because a bundle has no such file.
  const program = require.resolve('./worker');
  const flags = [
    ...(TYPESCRIPT_FILE.test(path) ? typeScriptFlags(path) : []),
    ...process.execArgv.filter((flag) => flag === '--enable-source-maps'),
    `--max-old-space-size=${heapMb}`,
    '--expose-gc',
  ];
  return spawn(process.execPath, [...flags, program, path], {
    // On Windows, reading a plain pipe blocks writing to it. Elsewhere the two kinds are the same.
    stdio: ['pipe', 'pipe', 'pipe', 'overlapped'],
    env: { ...process.env, [SERVICE_PID]: String(process.pid) },
    windowsHide: true,
  });
}

/** The flags for this process's TypeScript loader. Other flags, such as --eval and --inspect, would break a worker. */
function typeScriptFlags(path: string): string[] {
  const isValue = (i: number) => LOADING_FLAG.exec(process.execArgv[i - 1] ?? '')?.[1] === '';
  const flags = process.execArgv.filter(
    (flag, i) => LOADING_FLAG.test(flag) || TYPES_FLAG.test(flag) || isValue(i),
  );
  const hasLoader = flags.some((flag) => TYPESCRIPT_LOADER.test(flag));
  return hasLoader ? flags : [...flags, ...tsxFlags(path)];
}

/** A test runner may load TypeScript without a flag. The worker then uses the project's tsx, if it is installed. */
function tsxFlags(path: string): string[] {
  try {
    const tsx = createRequire(path).resolve('tsx');
    return ['--import', pathToFileURL(tsx).href];
  } catch {
    return [];
  }
}
