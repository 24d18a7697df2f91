import { dirname, isAbsolute, sep } from 'path';

/* The kit runs on the packages of the project under test, which need not be those nearest to the kit. */

export type ExpressModule = typeof import('express');

/** The folders of the project's files that are loading the kit. An ES module's import leaves none. */
function importingFolders(): string[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 60;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return Array.from(stack.matchAll(/^ +at (?:.*? \()?(.+?):\d+:\d+\)?$/gm), ([, file]) =>
    dirname(file),
  ).filter(
    (folder) => isAbsolute(folder) && folder !== __dirname && !folder.split(sep).includes('node_modules'),
  );
}

export function loadFromProject(name: string, file = ''): unknown {
  let path: string;
  try {
    path = require.resolve(name + file, { paths: [...importingFolders(), process.cwd(), __dirname] });
  } catch (cause) {
    throw new Error(`The test kit needs your project's ${name}: npm install ${name}`, { cause });
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is only known now
  return require(path);
}

// Past the package's entry, which a test may have replaced with expressFake.
let current = loadFromProject('express', '/lib/express.js') as ExpressModule;
const followers: ((express: ExpressModule) => void)[] = [];

export function currentExpress(): ExpressModule {
  return current;
}

/** Calls `follow` now, and whenever another Express is named. */
export function followExpress(follow: (express: ExpressModule) => void): void {
  followers.push(follow);
  follow(current);
}

/**
 * Names the Express that the kit runs on, where that is not the one that your project loads.
 * @example useExpress(require('express4'));
 */
export function useExpress(express: { (): unknown; Router: unknown }): void {
  if (typeof express !== 'function' || typeof express.Router !== 'function' || 'getRouteAction' in express)
    throw new TypeError("useExpress needs the real express module, as in useExpress(require('express'))");
  current = express as ExpressModule;
  for (const follow of followers) follow(current);
}

/** A router cannot say which module made it, so it must be of the kit's major version. */
export function checkVersionOf(router: object): void {
  const [theirs, ours] = ['process_params' in router, 'lazyrouter' in current.application].map((isOld) =>
    isOld ? 4 : 5,
  );
  if (theirs === ours) return;
  throw new Error(
    `This router is from Express ${theirs}, but the kit runs on Express ${ours}. Pass its module to useExpress(express), or mount it in an app.`,
  );
}
