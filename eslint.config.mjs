import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const forbidImports = (files, regex, message, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});
const folders = (names) => `(^|/)(${names})(/|$)`;
const direction = 'Imports go one way: cli → service → routes → behaviours.';

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['{src,routes,fakes}/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },

  {
    files: ['test/**/*.ts'],
    extends: [ts.configs.recommended],
    languageOptions: { globals: globals.mocha },
    rules: {
      // The compiler does not see the tests, so nothing else finds a name that is not defined.
      'no-undef': 'error',
      // mockery works by hooking `require`.
      '@typescript-eslint/no-require-imports': 'off',
      // Express tells error middleware by its four parameters.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  forbidImports(['src/service/**'], folders('cli|fakes'), direction),
  forbidImports(['routes/**'], folders('cli|service|fakes'), direction),
  forbidImports(
    ['fakes/**'],
    `${folders('src|routes')}|^node:`,
    'The kit stands alone, and Jest 26 knows no node: names.',
  ),
  forbidImports(
    ['src/**'],
    `${folders('cli|service|routes|fakes')}|^(node:.*|express|zod|${builtinModules.join('|')})$`,
    `${direction} Behaviours also run in a browser.`,
    ['src/cli/**', 'src/service/**'],
  ),
);
