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
const twoDeclarations = {
  selector: 'VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression]',
  message: 'Declare each variable in a statement of its own.',
};
const unlabelledValues = {
  selector:
    'CallExpression[callee.property.name=deepEqual][arguments.0.type=ArrayExpression][arguments.0.elements.length>1]',
  message: 'A failure would not say which value is wrong. Assert each, or compare objects.',
};
const direction = 'Imports go one way: cli → service → routes → behaviours.';

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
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
