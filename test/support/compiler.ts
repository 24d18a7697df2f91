import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.Node20,
  types: [],
  paths: { thinroute: [join(__dirname, '../../src/match/index.ts')] },
};

/** Compiles files that import `match`, and gives for each its errors as `{line, message}`. */
export function errorsIn(paths, options = {}) {
  const program = ts.createProgram(paths, { ...OPTIONS, ...options });
  return paths.map((path) =>
    program.getSemanticDiagnostics(program.getSourceFile(path)).map(({ file, start, messageText }) => ({
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    })),
  );
}

/** What an editor strikes through in a file, as `{line, note}`. The note is the text of the `@deprecated` tag. */
export function deprecationsIn(path) {
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => OPTIONS,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [path],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFileSync(name, 'utf8')),
  });
  return service
    .getSuggestionDiagnostics(path)
    .filter(({ reportsDeprecated }) => reportsDeprecated)
    .map(({ file, start, relatedInformation: [tag] }) => ({
      line: file.getLineAndCharacterOfPosition(start).line + 1,
      note: tag.file.text.slice(tag.start, tag.start + tag.length),
    }));
}
