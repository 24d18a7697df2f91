import ini from 'ini';
import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Ini, ThinrouteError } from '../../src';
import { iniDocument, noise } from '../support/ini-documents';
import { samples } from '../support/property';
import { run } from '../support/tools';

const PYTHON = `
import configparser, io, json, sys
def read(text):
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read_file(io.StringIO(text, newline=None))
    except configparser.Error:
        return None
    return {name: dict(parser[name]) for name in parser if name != "DEFAULT" or parser.defaults()}
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`;

// The top level and the sections stay objects even when PHP would print them as lists.
const PHP = `
echo json_encode(array_map(function ($text) {
  $data = @parse_ini_string($text, true, INI_SCANNER_RAW);
  return $data === false ? null : (object) $data;
}, json_decode(stream_get_contents(STDIN))), JSON_FORCE_OBJECT | JSON_INVALID_UTF8_SUBSTITUTE);`;

function byGit(text) {
  const data = Object.create(null);
  for (const record of run('git', ['config', '--file', '-', '--list', '-z'], { input: text })
    .split('\0')
    .slice(0, -1)) {
    const [, section, key, value = null] = /^(?:([^\n]*)\.)?([^.\n]+)(?:\n([^]*))?$/.exec(record);
    const keys =
      section === undefined ? data : section in data ? data[section] : (data[section] = Object.create(null));
    // A kept difference: JSON cannot hold a key and a section of one name.
    if (keys === null || typeof keys !== 'object' || Array.isArray(keys)) return null;
    keys[key] = key in keys ? [keys[key], value].flat() : value;
  }
  return data;
}

const orNull = (read, isRefusal) => (text) => {
  try {
    return read(text);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return null;
  }
};

const isOurRefusal = (error) => error instanceof ThinrouteError;
const parser = (dialect) => orNull((text) => Ini.parse(text, { dialect }).data, isOurRefusal);

/** Each reads many texts, and gives null for one that it refuses. */
const PEERS = {
  npm: (texts) => texts.map(orNull(ini.parse, (error) => error instanceof TypeError)),
  python: (texts) => JSON.parse(run('python3', ['-c', PYTHON], { input: JSON.stringify(texts) })),
  git: (texts) => texts.map(orNull(byGit, (error) => error.status === 128)),
  php: (texts) =>
    Object.values(JSON.parse(run('php', ['-r', PHP], { input: JSON.stringify(texts), from: 'php-cli' }))),
};

function compare(dialect, texts) {
  const listsAsObjects = (_key, value) => (dialect === 'php' && Array.isArray(value) ? { ...value } : value);
  const plain = (data) => JSON.parse(JSON.stringify(data, listsAsObjects));
  const results = PEERS[dialect](texts).map((theirs, i) => ({
    text: texts[i],
    theirs: plain(theirs),
    ours: plain(parser(dialect)(texts[i])),
  }));
  const differences = results.filter(({ ours, theirs }) => !isDeepStrictEqual(ours, theirs));
  const shortest = differences.sort((a, b) => a.text.length - b.text.length).slice(0, 8);
  assert.deepEqual(
    shortest.map((each) => JSON.stringify(each).slice(0, 500)),
    [],
    `${differences.length} of ${texts.length} differ`,
  );
  return results.filter(({ theirs }) => theirs !== null).length;
}

function installedConfigFiles() {
  const packages = run('dpkg-query', ['-W', '-f', '${binary:Package}\n']).trim().split('\n');
  return run('dpkg-query', ['-L', ...packages])
    .split('\n')
    .filter((path) =>
      /^\/.*(?:\.(?:ini|cfg|cnf|conf|service|socket|timer|desktop)|\/php\.ini-\w+|gitconfig)$/.test(path),
    )
    .filter((path) => existsSync(path) && statSync(path).isFile() && statSync(path).size < 200_000)
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }))
    .filter(({ text }) => !/\0|\ufffd|\ufeff|\r(?!\n)/.test(text));
}

describe('INI against the real programs', function () {
  this.timeout(600_000);
  let installed;
  before(() => (installed = installedConfigFiles()));

  for (const dialect of Object.keys(PEERS)) {
    it(`${dialect}: agrees on generated documents`, () => {
      const texts = samples(iniDocument, dialect === 'git' ? 3000 : 20_000);
      assert.ok(compare(dialect, texts) > texts.length / 10);
    });

    it(`${dialect}: agrees on punctuation in any order`, () => {
      const texts = samples(noise, dialect === 'git' ? 2000 : 20_000).flatMap((text) => [
        `${text}\n`,
        `[s]\nk${text}\n`,
      ]);
      assert.ok(compare(dialect, texts) > texts.length / 50);
    });

    it(`${dialect}: agrees on the config files of installed packages`, () => {
      assert.ok(
        compare(
          dialect,
          installed.map(({ text }) => `${text}\n`),
        ) > 5,
      );
    });

    it(`${dialect}: the real program reads what stringify writes`, () => {
      const write = orNull((data) => Ini.stringify(data, { dialect }), isOurRefusal);
      const texts = samples(iniDocument, 1000)
        .map(parser(dialect))
        .filter(Boolean)
        .map(write)
        .filter(Boolean);
      assert.equal(compare(dialect, texts), texts.length);
    });
  }

  it('default: reads every installed systemd unit, desktop entry and php.ini', () => {
    const files = installed.filter(({ path }) =>
      /\/systemd\/.*\.(?:service|socket|timer)$|\.desktop$|php\.ini/.test(path),
    );
    assert.ok(files.length > 2);
    for (const { path, text } of files) assert.doesNotThrow(() => Ini.parse(text), path);
  });
});
