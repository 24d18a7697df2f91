import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const forbidImports = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});
const folders = (names) => `(^|/)(${names})(/|$)`;
const twoDeclarations = {
  selector: 'VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression]',
  message: 'Declare each variable in a statement of its own.',
};
const unlabelledValues = {
  selector:
    'CallExpression[callee.property.name=deepEqual][arguments.0.type=ArrayExpression][arguments.0.elements.length>1]',
  message: 'A failure would not say which value is wrong. Assert each, or compare objects.',
};
const direction = 'Imports go one way: cli → app → routes → service, and routes → behaviours.';
const APP_FILES = ['src/app.ts', 'src/create-app.ts'];
const FOR_CORE = ['service', 'common', 'json', 'errors', 'limits'];
// Whatever else is in src is found here, so that a new behaviour is forbidden too.
const inSource = readdirSync(new URL('src', import.meta.url)).map((name) => name.replace(/\.ts$/, ''));
const notForCore = [...inSource.filter((name) => !FOR_CORE.includes(name)), 'routes', 'fakes'];

export default defineConfig(
  { ignores: ['dist', 'coverage', 'scripts/new-service/template'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['{src,routes,fakes}/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // One statement does one thing.
      'no-cond-assign': ['error', 'always'],
      'no-multi-assign': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', twoDeclarations],
    },
  },

  {
    files: ['test/**/*.ts'],
    extends: [ts.configs.recommended],
    languageOptions: { globals: globals.mocha },
    rules: {
      // The compiler does not see the tests, so nothing else finds a name that is not defined.
      'no-undef': 'error',
      'no-restricted-syntax': ['error', twoDeclarations, unlabelledValues],
      // mockery works by hooking `require`.
      '@typescript-eslint/no-require-imports': 'off',
      // Express tells error middleware by its four parameters.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  forbidImports(
    ['src/service/**'],
    `^(\\.\\./)+((${notForCore.join('|')})(/|$)|\\.\\.$)|^\\.\\.$`,
    `${direction} The core imports no behaviour.`,
  ),
  forbidImports(['routes/**'], folders('cli|app|create-app|fakes'), direction),
  forbidImports(
    ['routes/person/**'],
    `${folders('cli|app|create-app|fakes')}|/service/`,
    'This is the example to imitate, so it uses only the public entry of the core.',
  ),
  forbidImports(APP_FILES, folders('cli|fakes'), direction),
  forbidImports(
    ['fakes/**'],
    `${folders('src|routes')}|^node:`,
    'The kit stands alone, and Jest 26 knows no node: names.',
  ),
  forbidImports(
    ['src/**'],
    `${folders('cli|app|create-app|service|routes|fakes')}|^(node:.*|express|zod|${builtinModules.join('|')})$`,
    `${direction} Behaviours also run in a browser.`,
    ['src/cli/**', 'src/service/**', ...APP_FILES],
  ),
);
