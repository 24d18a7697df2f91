// An ESLint rule. The one in eslint-plugin-import-x overlooks `import type`, which tangles a reader just as much.
const { existsSync, readFileSync } = require('node:fs');
const { dirname, join, relative, resolve } = require('node:path');
const { preProcessFile } = require('typescript');

const known = new Map();

function fileOf(specifier, importer) {
  const path = resolve(dirname(importer), specifier);
  return specifier.startsWith('.') ? [`${path}.ts`, join(path, 'index.ts')].find(existsSync) : undefined;
}

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (known.get(file)?.text !== text) {
    const files = preProcessFile(text).importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []);
    known.set(file, { text, files });
  }
  return known.get(file).files;
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

module.exports = {
  meta: { type: 'problem' },
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const imported = fileOf(node.source.value, context.filename);
      const chain = imported && chainBetween(imported, context.filename);
      if (chain)
        context.report({
          node,
          message: `Import circle: ${chain.map((file) => relative('.', file)).join(' → ')}`,
        });
    },
  }),
};
