import assert from 'node:assert/strict';
import { Ini } from '../../src';

/** Edits one key of a file that has one section, and gives the lines after the header. */
function edit(file, lines, verb, value, key = /^[^\s=]+/.exec(lines)[0]) {
  const [filename, section] = file.split('#');
  const header = `[${section}]\n`;
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const text = Ini.edit(`${header}${lines}\n`, { filename, [verb]: [{ section, key, value }], onWarning });
  return { after: text.slice(header.length, -1), warnings };
}

const PLATFORMIO = 'platformio.ini#env:uno';
const OPTIONS = 'setup.cfg#options';
const PYLINT = '.pylintrc#MESSAGES CONTROL';
const MYPY = 'mypy.ini#mypy';
const TOX = 'tox.ini#testenv';
const PROGRAM = 'supervisord.conf#program:a';
const SSSD = 'sssd.conf#sssd';
const RCLONE = 'rclone.conf#all';
const MARKED = 'b; os_name=="nt"';

function quietRows(verb, rows) {
  for (const [file, before, value, after, key] of rows)
    it(`${file}: ${JSON.stringify(before)}, ${value}`, () =>
      assert.deepEqual(edit(file, before, verb, value, key), { after, warnings: [] }));
}

describe("add, with the list's own separator", () =>
  quietRows('add', [
    [PLATFORMIO, 'lib_deps = Servo, Wire ; why', 'SPI', 'lib_deps = Servo, Wire, SPI ; why'],
    [OPTIONS, 'packages = app,lib', 'c', 'packages = app,lib,c'],
    [OPTIONS, 'install_requires = a; b', 'c>=1,<2', 'install_requires = a; b; c>=1,<2'],
    [PYLINT, 'disable=a,\n        b', 'c', 'disable=a,\n        b,\n        c'],
    [PYLINT, 'disable=a,\n  b  # why, and why', 'c', 'disable=a,\n  b,  # why, and why\n  c'],
    [PYLINT, 'disable=a', ['b', 'c', 'a'], 'disable=a,b,c'],
    [MYPY, 'mypy_path = a:b', 'c', 'mypy_path = a:b:c'],
    [TOX, 'pass_env =\n    A, B', 'C', 'pass_env =\n    A, B, C'],
    [PROGRAM, 'environment=A="1"', 'B="2"', 'environment=A="1",B="2"'],
    [
      PROGRAM,
      'environment=A="1",\n  B="2" ; why',
      'C="x,%"',
      'environment=A="1",\n  B="2", ; why\n  C="x,%%"',
    ],
    [SSSD, 'services = nss, pam', 'ssh', 'services = nss, pam, ssh'],
    [TOX, 'passenv = A, B', 'C', 'passenv = A, B, C', 'pass_env'],
    [SSSD, 'services =', 'ssh', 'services = ssh'],
    [SSSD, 'k = 1', ['nss', 'pam'], 'k = 1\nservices = nss, pam', 'services'],
    [RCLONE, 'upstreams = "a b:" c:', 'd:', 'upstreams = "a b:" c: d:'],
    ['my.cnf#mysqld', 'sql_mode="A,B"', 'C', 'sql_mode="A,B,C"'],
    ['php.ini#PHP', 'disable_functions = exec', 'system', 'disable_functions = exec,system'],
  ]));

describe('add, on a line of its own', () =>
  quietRows('add', [
    [OPTIONS, 'packages = app', 'lib', 'packages = app\n    lib'],
    [OPTIONS, 'install_requires = a>=1,<2', 'b', 'install_requires = a>=1,<2\n    b'],
    [OPTIONS, 'install_requires = a; c', MARKED, `install_requires =\n    a\n    c\n    ${MARKED}`],
    [OPTIONS, 'k = 1', MARKED, `k = 1\ninstall_requires =\n    ${MARKED}`, 'install_requires'],
    [PLATFORMIO, 'build_flags = -Wl,-Map', '-O2', 'build_flags = -Wl,-Map\n    -O2'],
    [PYLINT, 'disable=a,\n  b,', 'c', 'disable=a,\n  b,\n  c'],
    [TOX, 'deps = a>=1,<2', 'b', 'deps = a>=1,<2\n    b'],
    ['tox.ini#tox', 'envlist = py{311,312}, lint', 'docs', 'envlist = py{311,312}, lint\n    docs'],
    [TOX, 'passenv = A, B', 'py312: C', 'passenv =\n    A\n    B\n    py312: C'],
    [TOX, 'k = 1', ['a', 'b'], 'k = 1\ndeps = a\n    b', 'deps'],
    ['.flake8#flake8', 'extend-ignore = E1', 'E2', 'extend-ignore = E1\n    E2', 'extend_ignore'],
    ['setup.cfg#flake8', 'ignore = E1, E2', 'E3', 'ignore = E1, E2\n    E3'],
    ['my.cnf#mysqld', 'replicate_do_db=a', 'b', 'replicate_do_db=a\nreplicate_do_db=b'],
    ['a.conf#s', 'k=1\nk=2', '3', 'k=1\nk=2\nk=3'],
  ]));

describe('add of an item that the list has', () =>
  quietRows('add', [
    [OPTIONS, 'packages = app, lib', 'app', 'packages = app, lib'],
    [PYLINT, 'disable=a,\n  b', 'a', 'disable=a,\n  b'],
  ]));

describe('remove of one item', () =>
  quietRows('remove', [
    [PLATFORMIO, 'lib_deps = Servo, Wire', 'Servo', 'lib_deps = Wire'],
    [OPTIONS, 'packages = a, b, c, b', 'b', 'packages = a, c'],
    [OPTIONS, `install_requires = a\n  ${MARKED}`, 'a', `install_requires =\n  ${MARKED}`],
    [PYLINT, 'disable=a,\n  b,\n  c', 'b', 'disable=a,\n  c'],
    [PYLINT, 'disable=a,\n  b', 'b', 'disable=a,'],
    [PYLINT, 'disable=a,\n  # why\n  b', 'a', 'disable=\n  # why\n  b'],
    [PYLINT, 'disable=a,b, # why\n  c', 'b', 'disable=a, # why\n  c'],
    [PROGRAM, 'environment=A="1,2",B="2"', 'A="1,2"', 'environment=B="2"'],
    ['supervisord.conf#group:g', 'programs=a,\n  b', 'b', 'programs=a'],
    ['jail.local#DEFAULT', 'ignoreip = ::1 10.0.0.1', '::1', 'ignoreip = 10.0.0.1'],
    [TOX, 'deps =\n  a==1  # why\n  b', 'a==1', 'deps =\n  b'],
    [TOX, 'deps = a\nk = 1', 'a', 'k = 1'],
    ['tox.ini#testenv:x', 'deps = b\n[testenv]\ndeps = a', 'b', 'deps =\n[testenv]\ndeps = a'],
    ['.flake8#flake8', 'ignore = E1', 'E1', 'ignore ='],
    ['.flake8#flake8', 'ignore =\n  E1, # why\n  E2  # other', 'E2', 'ignore =\n  E1, # why'],
    [SSSD, 'services = nss, pam, ssh', ['nss', 'ssh'], 'services = pam'],
  ]));

describe('a list edit that warns', () => {
  const rows = [
    ['a.conf#s', 'services = nss, pam', 'add', 'ssh', 'key_repeated'],
    ['my.cnf#mysqld', 'ssl-cipher=a,b', 'add', 'c', 'key_repeated'],
    ['php.ini#PHP', 'open_basedir = /a', 'add', '/b', 'key_repeated'],
    ['setup.cfg#other', 'k = 1', 'add', ['a', 'b'], 'list_unknown', 'new'],
    ['setup.cfg#other', 'k = a, b', 'add', 'c', 'list_unknown'],
    ['setup.cfg#other', 'k = a,\n  b', 'add', 'c', 'list_unknown'],
    [TOX, 'extras = py311,py312: a', 'add', 'c', 'list_unknown'],
    [TOX, 'deps =\n  a>=1,<2\n  b', 'remove', 'a', 'not_found'],
    ['tox.ini#tox', 'envlist = py{311,312}', 'remove', 'py311', 'not_found'],
    [PROGRAM, 'environment=A="1",B="x"', 'remove', 'B=x', 'not_found'],
    [PROGRAM, 'environment=A="1"', 'add', 'P=50%', 'quoting_differs'],
    [PLATFORMIO, 'extends = b\n[b]\nlib_deps = a', 'add', 'c', 'inherited_replaced', 'lib_deps'],
    [PYLINT, 'disable=a', 'add', 'b,c', 'separator_in_item'],
    [OPTIONS, 'packages = a', 'add', 'b, c', 'separator_in_item'],
    [OPTIONS, 'packages = a, b', 'add', '5%', 'quoting_differs'],
    [PROGRAM, 'environment=A="1"', 'add', 'B=two words', 'quoting_differs'],
    ['jail.local#sshd', 'k = 1\n[DEFAULT]\nignoreip = ::1', 'add', '::2', 'inherited_replaced', 'ignoreip'],
    ['tox.ini#testenv:a', 'k = 1\n[testenv]\nextras = a', 'add', ['b', 'c'], 'inherited_replaced', 'extras'],
  ];
  for (const [file, before, verb, value, code, key] of rows)
    it(`${file}: ${verb} ${value} gives ${code}`, () =>
      assert.deepEqual(edit(file, before, verb, value, key).warnings, [code]));
});

describe('a list edit that is rejected, with advice on what to do', () => {
  const rows = [
    ['odbc.ini#db', 'Servername = a', 'add', 'b'],
    ['sssd.conf#domain/a', 'ldap_search_base = dc=a,dc=b', 'add', 'dc=c'],
    [RCLONE, 'upstreams = "a b:"', 'add', 'c:'],
    [OPTIONS, 'packages = find:', 'add', 'b'],
    [TOX, 'commands =\n  pytest \\\n    --cov\n  flake8', 'remove', '--cov'],
    [TOX, 'extras =\n  a, b\n  c', 'remove', 'c'],
  ];
  for (const [file, before, verb, value] of rows)
    it(`${file}: ${JSON.stringify(before)}`, () =>
      assert.throws(() => edit(file, before, verb, value), /use set/));
});

describe('a file of key: value lines', () => {
  const URL = 'pg://db/app?sslmode=require';
  const set = (text, key = 'url') => Ini.edit(text, { set: [{ key, value: URL }], onWarning: assert.fail });

  it('takes a value with an =, and reads it back', () => {
    const text = set('name: shop\nurl: sqlite:///a.db\n');
    assert.equal(text, `name: shop\nurl: ${URL}\n`);
    const { data, warnings } = Ini.parse(text);
    assert.deepEqual({ data, warnings }, { data: { name: 'shop', url: URL }, warnings: [] });
  });

  it('reads its only line so too, and says that it guessed', () => {
    const { data, warnings } = Ini.parse(set('url: sqlite:///a.db\n'));
    assert.deepEqual(data, { url: URL });
    assert.equal(warnings[0].code, 'colon_before_equals');
  });

  it('gets new keys in its own style', () => assert.equal(set('a: 1\nflag\n'), `a: 1\nflag\nurl: ${URL}\n`));

  it('is not a file that also has key=value lines', () => {
    assert.deepEqual(Ini.parse('a=1\nError: full=Voll\n').data, { a: '1', 'Error: full': 'Voll' });
    assert.equal(set('a=1\nurl: x\n'), `a=1\nurl=${URL}\n`);
  });
});

it('warns of a section that is named with its brackets', () => {
  const warnings = [];
  const set = [{ section: '[main]', key: 'a', value: 2 }];
  Ini.edit('[main]\na=1\n[[other]]\n', { set, onWarning: ({ code }) => warnings.push(code) });
  assert.deepEqual(warnings, ['section_in_brackets']);
});
