const own = require('../../package.json');

/** Packages that the scripts run, and that no file imports. */
const TOOLS = ['@types/node', 'dpdm', 'eslint', 'mocha', 'prettier', 'tsx', 'typescript'];

const IMPORT = /(?:from |require(?:\.resolve)?\()'((?:@[\w.-]+\/)?[\w-][\w.-]*)/g;

const IN_PARALLEL = 'mocha --parallel --jobs 2 --require test/support/clean-up.ts';

/** The package.json of a new service, with the packages that its source texts import, and their types. */
function manifestFor(name, sources) {
  const imported = sources.flatMap((source) => Array.from(source.matchAll(IMPORT), ([, found]) => found));
  const needed = new Set([...TOOLS, ...imported, ...imported.map((each) => `@types/${each}`)]);
  const neededOf = (packages) =>
    Object.fromEntries(Object.entries(packages).filter(([each]) => needed.has(each)));
  return {
    name,
    version: '0.1.0',
    description: 'An Express service with testable route actions',
    private: true,
    type: own.type,
    engines: own.engines,
    scripts: {
      prepare: 'npm run build',
      build: `node -e "fs.rmSync('dist', { recursive: true, force: true })" && tsc`,
      // `exec` lets a signal to npm reach the server. The second half is for Windows, which has no `exec`.
      start: 'exec node dist/src/cli/main.js || node dist/src/cli/main.js',
      dev: 'node --watch --require tsx/cjs src/cli/main.ts',
      test: `npm run build && npm run test:routes && ${IN_PARALLEL} "test/service/*.test.ts" test/integration test/behaviours`,
      'test:routes': own.scripts['test:routes'],
      // Real sockets, signals and dying workers take a while, and matter only to who changes the core or the kit.
      'test:core': `npm run build && ${IN_PARALLEL} test/service/live test/fakes`,
      lint: own.scripts.lint,
      format: own.scripts.format,
    },
    dependencies: neededOf(own.dependencies),
    devDependencies: neededOf(own.devDependencies),
    allowScripts: own.allowScripts,
    scarfSettings: own.scarfSettings,
    prettier: own.prettier,
  };
}

module.exports = { manifestFor };
