import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ini } from '../../src';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

/** A Python that has these programs. Debian's tox is too old, and it has no PlatformIO. */
const PYTHON = process.env.PYTHON_TOOLS ?? 'python3';

/** Ways to write a list. Each program takes some of them, and the test finds out which. */
const LAYOUTS = {
  'one item': ([a]) => a,
  'one item, below the key': ([a]) => `\n    ${a}`,
  'one line': (items) => items.join(', '),
  'one line, with no spaces': (items) => items.join(','),
  'one line, with semicolons': (items) => items.join('; '),
  'one line, with a comment': (items) => `${items.join(', ')}  # why, and why not`,
  'one line, below the key': (items) => `\n    ${items.join(', ')}`,
  'several lines': (items) => items.join('\n    '),
  'several lines, below the key': (items) => `\n    ${items.join('\n    # why\n    ')}`,
  'several lines, with commas': (items) => items.join(',\n    '),
  'several lines, with a final comma': (items) => `\n    ${items.join(',\n    ')},`,
  'several lines, with comments': (items) => `${items.join(',  # why\n    ')}  # why`,
  'two items and then one': ([a, b, c]) => `${a}, ${b},\n    ${c}`,
};

const WORDS = ['aa', 'bb', 'cc', 'dd'];
const REQUIREMENTS = ['aa>=1,<2', 'bb', 'cc', 'dd; os_name == "nt"'];

/** For each key: its file, its section, and three items to start with and one to add. */
const PROGRAMS = {
  pylint: [
    ['.pylintrc', 'MESSAGES CONTROL', 'disable', ['fixme', 'invalid-name', 'no-member', 'unused-import']],
    ['.pylintrc', 'BASIC', 'good-names', WORDS],
    ['setup.cfg', 'pylint.basic', 'good-names-rgxs', ['a{1,2}', 'bb', 'cc', 'd{3,4}']],
  ],
  mypy: [
    ['mypy.ini', 'mypy', 'plugins', WORDS],
    ['mypy.ini', 'mypy', 'mypy_path', WORDS],
    ['setup.cfg', 'mypy', 'always_true', WORDS],
  ],
  tox: [
    ['tox.ini', 'tox', 'envlist', WORDS],
    ['tox.ini', 'testenv', 'deps', REQUIREMENTS],
    ['tox.ini', 'testenv', 'allowlist_externals', WORDS],
    ['tox.ini', 'testenv', 'pass_env', ['MY_A', 'MY_B', 'MY_C', 'MY_D']],
  ],
  setuptools: [
    ['setup.cfg', 'options', 'packages', WORDS],
    ['setup.cfg', 'options', 'install_requires', REQUIREMENTS],
    ['setup.cfg', 'options.extras_require', 'test', ['aa', 'bb', 'cc; os_name == "nt"', 'dd']],
    ['setup.cfg', 'options.package_data', 'app', WORDS],
    ['setup.cfg', 'metadata', 'keywords', WORDS],
  ],
  supervisor: [
    ['supervisord.conf', 'program:a', 'environment', ['A="1"', 'B="x, y"', 'C=""', 'D="2,3"']],
    ['supervisord.conf', 'group:g', 'programs', WORDS],
  ],
  platformio: [
    ['platformio.ini', 'env:uno', 'lib_deps', ['aa @ >=1,<2', 'bb', 'cc', 'dd']],
    ['platformio.ini', 'env:uno', 'build_flags', ['-Wl,-Map', '-Db', '-Dc', '-Dd']],
  ],
  flake8: [['.flake8', 'flake8', 'ignore', ['E1', 'E2', 'E3', 'E4']]],
  coverage: [['.coveragerc', 'run', 'omit', WORDS]],
};

/** The items that the program reads in each text. */
function itemsRead(program, filename, section, key, texts) {
  const root = scratchFolder();
  const jobs = texts.map((text, i) => {
    const folder = join(root, String(i));
    mkdirSync(folder);
    writeFileSync(join(folder, filename), text);
    return [join(folder, filename), section, key];
  });
  const script = join(__dirname, 'owners/read-lists.py');
  return JSON.parse(run(PYTHON, [script, program], { input: JSON.stringify(jobs) }));
}

for (const [program, keys] of Object.entries(PROGRAMS)) {
  describe(`the lists that ${program} reads`, function () {
    this.timeout(600_000);
    for (const [filename, section, key, all] of keys) {
      it(`has one item more or less in ${key}`, () => {
        const read = (texts) => itemsRead(program, filename, section, key, texts);
        const items = all.slice(0, -1);
        const extra = all.at(-1);
        const texts = Object.values(LAYOUTS).map((layOut) => `[${section}]\n${key} = ${layOut(items)}\n`);
        const before = read(texts);

        const edits = texts.flatMap((text, i) => {
          const had = before[i];
          // Supervisor takes any one character for a comma, which nobody counts on.
          const isAccident = program === 'supervisor' && text.includes('; ');
          const isTaken = had?.length > 0 && had.every((item) => items.includes(item)) && !isAccident;
          if (!isTaken) return [];
          const edit = (verb, value) =>
            Ini.edit(text, {
              filename,
              [verb]: [{ section, key, value }],
              onWarning: ({ message }) => assert.fail(`${message}\n${text}`),
            });
          // With no item left, a program goes back to its default.
          const removable = had.length > 1 ? had : [];
          return [
            { text: edit('add', extra), wanted: [...had, extra] },
            { text: edit('add', had[0]), wanted: had },
            ...removable.map((gone) => ({
              text: edit('remove', gone),
              wanted: had.filter((item) => item !== gone),
            })),
          ];
        });

        assert.ok(edits.length >= 12, `only ${edits.length} edits were made`);
        const after = read(edits.map(({ text }) => text));
        edits.forEach(({ text, wanted }, i) => assert.deepEqual(after[i], wanted, text));
      });
    }
  });
}
