const assert = require('node:assert');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const ts = require('typescript');
const { compare, median } = require('./support');

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const letter = (i) => `'${'abc'[Math.floor(i) % 3]}'`;

const PROGRAMS = {
  'a union of 50 members': `
    type Event = ${times(50, (i) => `{ type: 't${i}'; id: number; data${i}: { n: number } }`).join(' | ')};
    export const run = (event: Event) => match(event)
      ${times(50, (i) => `.with({ type: 't${i}' }, (found) => found.data${i}.n)`).join('')}.exhaustive();`,
  '27 triples': `
    type Letter = 'a' | 'b' | 'c';
    export const run = (triple: [Letter, Letter, Letter]) => match(triple)
      ${times(27, (i) => `.with([${letter(i)}, ${letter(i / 3)}, ${letter(i / 9)}], () => ${i})`).join('')}.exhaustive();`,
};

const ENTRIES = [
  join(__dirname, '../dist/src/index.js'),
  join(dirname(require.resolve('ts-pattern')), 'index.cjs'),
];
const OPTIONS = { strict: true, noEmit: true, skipLibCheck: true, types: [], module: ts.ModuleKind.Node20 };

/** Only the checking of the file itself, since reading the libraries takes the same time for both. */
function checkingMs(path) {
  const program = ts.createProgram([path], OPTIONS);
  program.getTypeChecker();
  const start = performance.now();
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  assert.deepEqual(
    errors.map(({ messageText }) => messageText),
    [],
  );
  return performance.now() - start;
}

const folder = mkdtempSync(join(tmpdir(), 'thinroute-bench-'));
for (const [name, code] of Object.entries(PROGRAMS)) {
  const paths = ENTRIES.map((entry, i) => {
    writeFileSync(join(folder, `${i}.ts`), `import { match } from ${JSON.stringify(entry)};${code}`);
    return join(folder, `${i}.ts`);
  });
  const rounds = times(5, () => paths.map(checkingMs));
  const [ours, theirs] = paths.map((_, i) => median(rounds.map((round) => round[i])));
  compare(`tsc on ${name}`, ours, 'ts-pattern', theirs);
}
rmSync(folder, { recursive: true });
