import assert from 'node:assert/strict';
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Node20,
  types: ['node'],
  paths: { thinroute: [join(__dirname, '../../src/match/index.ts')] },
};

describe('the types of match', function () {
  this.timeout(120_000);
  const errorsIn = (program, path) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(
        ({ file, start, messageText }) =>
          `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
      );
  const [chain, missing] = ['chain.ts', 'missing-case.ts'].map((name) => join(__dirname, '../types', name));
  let program;
  before(() => (program = ts.createProgram([chain, missing], OPTIONS)));

  it('compile what they should, and nothing else', () => assert.deepEqual(errorsIn(program, chain), []));

  it('name the case that is missing', () =>
    assert.match(
      errorsIn(program, missing).join(),
      /MissingCases<\{(?: paid: false;| state: "shipped";){2} \}>/,
    ));
});
