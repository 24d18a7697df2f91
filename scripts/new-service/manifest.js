const own = require('../../package.json');

const DEPENDENCIES = ['express', 'http-errors', 'zod'];
const DEV_DEPENDENCIES = [
  '@eslint/js',
  '@types/express',
  '@types/http-errors',
  '@types/node',
  'eslint',
  'globals',
  'mocha',
  'prettier',
  'sinon',
  'supertest',
  'tsx',
  'typescript',
  'typescript-eslint',
];

/** The packages in the versions that this project is tested with. */
function versionsOf(names) {
  const versions = { ...own.dependencies, ...own.devDependencies, '@types/express': '^5.0.0' };
  return Object.fromEntries(names.map((name) => [name, versions[name]]));
}

/** The package.json of a new service. `packedFile` is thinroute's, as a path from the service's folder. */
function manifestFor(name, packedFile) {
  const server = 'node --enable-source-maps dist/src/main.js';
  return {
    name,
    version: '0.1.0',
    private: true,
    type: own.type,
    engines: own.engines,
    scripts: {
      // `npm ci --omit=dev` installs no compiler, and keeps the build that is there.
      prepare: `node -e "fs.existsSync('node_modules/typescript') && process.exit(1)" || npm run build`,
      build: `node -e "fs.rmSync('dist', { recursive: true, force: true })" && tsc`,
      // `exec` lets a signal to npm reach the server. The second half is for Windows, which has no `exec`.
      start: `exec ${server} || ${server}`,
      dev: 'node --watch --require tsx/cjs src/dev.ts',
      test: 'route-coverage --check -- mocha test/routes && mocha test --ignore "test/routes/**"',
      lint: 'eslint . && prettier --check . && tsc --noEmit',
      format: own.scripts.format,
    },
    dependencies: { ...versionsOf(DEPENDENCIES), thinroute: `file:${packedFile}` },
    devDependencies: versionsOf(DEV_DEPENDENCIES),
    allowScripts: own.allowScripts,
    scarfSettings: own.scarfSettings,
    prettier: own.prettier,
  };
}

module.exports = { manifestFor };
