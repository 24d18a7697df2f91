import { dirname, isAbsolute, sep } from 'path';

/*
 * The kit uses the packages of the project under test, which may differ from those installed nearest to the
 * kit.
 */

/** Jest gives this to every module that it loads. */
declare const jest: { requireActual(path: string): unknown } | undefined;

/**
 * The folders of the project's files that have required the kit. An `import` from an ES module cannot be seen
 * here.
 */
function importingFolders(): string[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 100;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  const files = Array.from(stack.matchAll(/^ +at (?:.*? \()?(.+?):\d+:\d+\)?$/gm), ([, file]) => file);
  const isProjects = (file: string) =>
    isAbsolute(file) && !file.startsWith(__dirname + sep) && !file.split(sep).includes('node_modules');
  return files.filter(isProjects).map(dirname);
}

/** Resolves a module of the project. If `dependent` is given, it first resolves the name from that file. */
export function findInProject(name: string, dependent?: string): string | undefined {
  const paths = [...(dependent ? [dirname(dependent)] : []), ...importingFolders(), process.cwd(), __dirname];
  try {
    return require.resolve(name, { paths });
  } catch {
    return undefined;
  }
}

/** Loads a module even if `jest.mock` has replaced it, perhaps with this kit. */
export function loadUnmocked(path: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the path is only known at run time
  return typeof jest === 'undefined' ? require(path) : jest.requireActual(path);
}

export function missingPackage(name: string): Error {
  return new Error(`The test kit needs your project's ${name}: npm install ${name}`);
}
