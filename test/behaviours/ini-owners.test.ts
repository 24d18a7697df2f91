import assert from 'node:assert/strict';
import { Ini } from '../../src';

/** A change is "verb|section|key|value", and an empty section is the top level. */
function edit(filename, text, change, more = {}) {
  const [verb, section, key, value] = change.split('|');
  const warnings = [];
  const changes = { [verb]: [{ section: section || undefined, key, value, ...more }] };
  const after = Ini.edit(text, { filename, ...changes, onWarning: ({ code }) => warnings.push(code) });
  return { after, warnings };
}

const DROP_IN = 'u.service.d/override.conf';
const DEPS = '[t]\ndeps =\n    a\n    # pinned\n    b\n    c\n';
const AWS = '[default]\ns3 =\n  # fast\n  max = 10\nregion = eu\n';

describe('an edit that is right, with no warning', () => {
  const rows = [
    [
      'supervisord.conf',
      '[w]\ne=A="1",\n    B="2"\n',
      'set|w|autostart|false',
      '[w]\ne=A="1",\n    B="2"\nautostart=false\n',
    ],
    [
      'supervisord.conf',
      '[w]\nc=x ; why\n',
      'set|w|c|date +%Y %(here)s',
      '[w]\nc=date +%%Y %(here)s ; why\n',
    ],
    ['jail.local', '[s]\ne = true\naction = ban[n=s]\n   mail[d=r]\n', 'remove|s|action', '[s]\ne = true\n'],
    ['x.repo', '[r]\nbaseurl=a\n  b?x=1\n', 'set|r|baseurl|c', '[r]\nbaseurl=c\n'],
    ['x.repo', '[r]\nbaseurl=a\n  b\n', 'remove|r|baseurl|a', '[r]\nbaseurl=b\n'],
    ['x.repo', '[r]\nbaseurl=a', 'add|r|baseurl|b', '[r]\nbaseurl=a\n    b'],
    [DROP_IN, '[S]\nExecStart=\nExecStart=a\n', 'set|S|ExecStart|b', '[S]\nExecStart=\nExecStart=b\n'],
    [DROP_IN, '[S]\nExecStart=\n', 'set|S|ExecStart|b', '[S]\nExecStart=\nExecStart=b\n'],
    ['a.service', '[U]\nDescription=\n', 'set|U|Description|b', '[U]\nDescription=b\n'],
    ['php.ini', '[S]\nk = None\n', 'set|S|k|None', '[S]\nk = "None"\n'],
    ['php.ini', '[S]\nk = 1\n', 'set|S|k|On', '[S]\nk = On\n'],
    ['php.ini', '[S]\nk = 1\n', 'set|S|k|a"b', '[S]\nk = "a\\"b"\n'],
    ['php.ini', '[S]\nk = "1"\n', 'set|S|k|E_ALL', '[S]\nk = E_ALL\n'],
    ['php.ini', '[PHP]\nm = 1M\n[PATH=/a]\nm = 2M\n', 'set||m|3M', '[PHP]\nm = 3M\n[PATH=/a]\nm = 2M\n'],
    ['fpm/pool.d/www.conf', '[www]\n', 'set|www|env[T]|YQ==', '[www]\nenv[T] = "YQ=="\n'],
    ['fpm/pool.d/www.conf', '[www]\nclear_env = "x"\n', 'set|WWW|clear_env|no', '[www]\nclear_env = no\n'],
    [
      'php-fpm.conf',
      '[global]\n\n; pools\ninclude=a\n',
      'set|global|t|30',
      '[global]\n\nt=30\n; pools\ninclude=a\n',
    ],
    ['tox.ini', DEPS, 'remove|t|deps|b', '[t]\ndeps =\n    a\n    # pinned\n    c\n'],
    ['tox.ini', DEPS, 'add|t|deps|d', `${DEPS}    d\n`],
    ['tox.ini', DEPS, 'add|t|deps|a', DEPS],
    ['.gitconfig', '[color "diff"]\n\tmeta = x\n', 'remove|color "diff"|meta', '[color "diff"]\n'],
    ['smb.conf', '[global]\n map to guest = x\n', 'remove|Global|Map To Guest', '[global]\n'],
    ['smb.conf', '[s]\n browsable = no\n', 'set|s|browseable|"x y"', '[s]\n browsable = "x y"\n'],
    ['.aws/config', AWS, 'set|default|s3.max|20', AWS.replace('10', '20')],
    ['.aws/config', AWS, 'set|default|s3.Min|1', AWS.replace('10', '10\n  Min = 1')],
    ['.aws/config', AWS, 'set|default|sts.a|1', `${AWS}sts =\n    a = 1\n`],
    ['.aws/config', AWS, 'remove|default|s3.max', '[default]\nregion = eu\n'],
    ['a.nmconnection', '[w]\n', 'set|w|psk| pass #1\\', '[w]\npsk=\\spass #1\\\\\n'],
    ['grafana.ini', '[s]\np = x\n', 'set|s|p|abc#123', '[s]\np = """abc#123"""\n'],
    [
      'pytest.ini',
      '[pytest]\n',
      'set|pytest|DJANGO_SETTINGS_MODULE|a.b',
      '[pytest]\nDJANGO_SETTINGS_MODULE = a.b\n',
    ],
    ['setup.cfg', '[o]\n', 'add|o|MyPkg|*.txt', '[o]\nMyPkg = *.txt\n'],
    ['alembic.ini', '[alembic]\n', 'set|alembic|url|p%40s %(here)s', '[alembic]\nurl = p%%40s %(here)s\n'],
    ['alembic.ini', '[formatter_a]\n', 'set|formatter_a|datefmt|%H', '[formatter_a]\ndatefmt = %H\n'],
    [
      'a.service',
      '[S]\n',
      'add|S|Environment|"O=-a -b" H=%h P=5%%4',
      '[S]\nEnvironment="O=-a -b" H=%h P=5%%4\n',
    ],
    ['platformio.ini', '[e]\nm = 9600 ; serial\n', 'set|e|m|1', '[e]\nm = 1 ; serial\n'],
    ['platformio.ini', '[e]\nl =\n  a ; why\n  b\n', 'remove|e|l|a', '[e]\nl =\n  b\n'],
    ['a.conf', '[s]\n', "set|s|k|Pa$word O'Neil", "[s]\nk=Pa$word O'Neil\n"],
    ['a.conf', '[s]\nk="a"\n', 'set|s|k|b c', '[s]\nk="b c"\n'],
    ['rclone.conf', '[r]\n', 'set|r|token|{"a":"b\\n#c"}', '[r]\ntoken={"a":"b\\n#c"}\n'],
    ['odbc.ini', '[d]\n', 'set|d|Options|a=1;b=2', '[d]\nOptions=a=1;b=2\n'],
    ['sssd.conf', '[d]\n', 'set|d|authtok|a #b', '[d]\nauthtok=a #b\n'],
    ['/etc/default/grub', 'A="quiet"\n', 'set||A|quiet splash', 'A="quiet splash"\n'],
    ['a.conf', '[s]\n#port = 80\nz = 1\n', 'set|s|port|81', '[s]\n#port = 80\nport = 81\nz = 1\n'],
    [
      'php.ini',
      '[S]\nz = 1\n\n; why\n;m = 1\n\n[T]\n',
      'set|S|m|2',
      '[S]\nz = 1\n\n; why\n;m = 1\nm = 2\n\n[T]\n',
    ],
    ['a.conf', '[s]\nz=1\n#[t]\n#port=80\n', 'set|s|port|81', '[s]\nz=1\nport=81\n#[t]\n#port=80\n'],
    ['tox.ini', '[t]\nd =\n  a\n#k = 1\n  b\n', 'set|t|k|2', '[t]\nd =\n  a\n#k = 1\n  b\nk = 2\n'],
    ['.env', 'A=1\n', 'set||A|2', 'A=2\n'],
    ['a.conf', '[s]\nj=1 ; c\nk=1\n', 'set|s|k|2', '[s]\nj=1 ; c\nk=2\n'],
    ['a.conf', '[s]\nk=1\n', 'remove|s|j', '[s]\nk=1\n'],
  ];
  for (const [filename, before, change, after] of rows)
    it(`${filename}: ${change}`, () =>
      assert.deepEqual(edit(filename, before, change), { after, warnings: [] }));
});

describe('an edit that warns', () => {
  const rows = [
    ['a.conf', '[w]\ne=A="1",\n    B="2"\n', 'set|w|k|1', 'indented_key'],
    ['a.conf', '[w]\ne=A="1",\n    B="2"\n', 'remove|w|e', 'indented_key'],
    ['a.conf', '[w]\ne=\n  [x]\n', 'set|x|k|1', 'header_in_value'],
    [
      'a.conf',
      `${'j=1 ; c\n'.repeat(200)}port = 5432   # restart\n`,
      'set||port|1',
      'possible_inline_comment',
    ],
    ['krb5.conf', '[r]\nA = {\nkdc = x\n}\n', 'set|r|kdc|y', 'braces,braces'],
    ['wg0.conf', '[P]\nk=1\n[P]\nk=2\n', 'remove|P|k', 'section_repeated'],
    ['.gitconfig', '[safe]\nd = a\nd = b\n', 'set|safe|d|x', 'lines_replaced'],
    ['php.ini', 'extension=a\nextension=b\n', 'set||extension|c', 'lines_replaced'],
    ['php.ini', '[S]\n', 'set|S|k|${HOME}', 'quoting_differs'],
    ['x.ini', '[one]\na=1\n\n [two]\nb = 2\n', 'set|one|b|9', 'header_in_value'],
    ['x.ini', '[one]\na=1\n x\n [two]\nb = 2\n', 'remove|one|b', 'header_in_value'],
    ['x.ini', '[one]\na=1 \\\n[two]\nb = 2\n', 'set|one|b|9', 'final_backslash'],
    ['pytest.ini', '[pytest]\ndjango = 1\n', 'set|pytest|DJANGO|2', 'letter_case'],
    [DROP_IN, '', 'set|Service|ExecStart|b', 'missing_reset'],
    ['smb.conf', '[s]\nread only = yes\nwritable = no\n', 'set|s|read only|no', 'overridden'],
    ['.env', '', 'set||APP_NAME|My App', 'not_ini'],
    ['postgresql.conf', '', 'set||listen_addresses|*', 'not_ini'],
    ['a.conf', '[Global]\nMap-To = 1\n', 'remove|global|map_to', 'not_found'],
    ['a.conf', '[x]\n', 'remove|[x]', 'not_found'],
    ['tox.ini', '[t]\ndeps = a, b>=2\n', 'remove|t|deps|b', 'not_found'],
  ];
  for (const [filename, before, change, codes] of rows)
    it(`${filename}: ${change} gives ${codes}`, () =>
      assert.equal(edit(filename, before, change).warnings.join(), codes));
});

describe('a warning about a value says what was written, the character, and what to do', () => {
  const rows = [
    ['setup.cfg', '[s]\n', 'k', '100%', /^Wrote 100% where the % .*write %%/],
    ['a.service', '[s]\n', 'Environment', 'DB=p%40s', /^Wrote DB=p%40s where the % .*Write %%/],
    ['a.service', '[s]\n', 'Environment', 'OPTS=-a -b', /where the space .*Put quotes/],
    ['a.service', '[s]\n', 'Environment', "N=O'Neil", /where the ' is not closed/],
    ['a.service', '[s]\n', 'Environment', 'P=C:\\dir', /where the \\ starts no escape/],
    ['keystone.conf', '[s]\n#path = $state/x\n', 'k', 'Pa$word1', /^Wrote Pa\$word1 where the \$ .*\$\$/],
    ['openssl.cnf', '[s]\ncerts = $dir/certs\n', 'k', "O'Neil", /where the ' .*raw=true/],
    [
      'a.conf',
      '[s]\n',
      'k',
      "'file:///b'",
      /^Wrote "'file:\/\/\/b'" where the " makes a second pair.*raw=true/,
    ],
    ['a.conf', '[s]\n', 'k', 'p#ss', /where the # may start a comment/],
    ['/etc/default/grub', '[s]\nk="a"\n', 'k', 'a $b', /^Wrote "a \$b" where the \$ /],
  ];
  for (const [filename, text, key, value, message] of rows) {
    it(`${filename}: ${value}`, () => {
      const warnings = [];
      Ini.edit(text, {
        filename,
        set: [{ section: 's', key, value }],
        onWarning: (warning) => warnings.push(warning),
      });
      assert.equal(warnings.length, 1);
      assert.match(warnings[0].message, message);
      assert.doesNotMatch(warnings[0].message, /MySQL|git|PHP|Python/);
    });
  }
});

describe('an edit that is rejected', () => {
  const rows = [
    ['a.conf', '', 'set|[x]|k|v', /without its brackets/],
    ['supervisord.conf', '[w]\n', 'set|w|k|a #b', /cannot hold this value/],
    ['a.desktop', '[w]\nk=1\n', 'add|w|k|2', /only one value/],
    ['www.conf/../pool.d/www.conf', '[w]\npm = static\n', 'add|w|pm|dynamic', /only one value/],
    ['ansible.cfg', '[defaults]\ninventory = a\n', 'add|defaults|inventory|b', /only one value/],
    ['.aws/config', AWS, 'set|default|region.a|1', /value of its own/],
    ['.aws/config', AWS, 'set|default|s3.a|1\nb = 2', /cannot hold this value/],
  ];
  for (const [filename, before, change, message] of rows)
    it(`${filename}: ${JSON.stringify(change)}`, () =>
      assert.throws(() => edit(filename, before, change), message));
});

describe('a raw value', () => {
  const raw = (filename, text, change) => edit(filename, text, change, { raw: true });

  it('is written as it is, with no warning', () =>
    assert.deepEqual(raw('postgresql.conf', 'k = x\n', "set||k|'*'"), { after: "k = '*'\n", warnings: [] }));

  it('replaces another spelling of the same value', () =>
    assert.equal(raw('a.conf', 'k="x"\n', 'set||k|x').after, 'k=x\n'));

  it('is written once, even if it holds a comment', () => {
    const { after } = raw('my.cnf', '[s]\nk=1\n', 'set|s|k|2 # why');
    assert.equal(after, '[s]\nk=2 # why\n');
    assert.deepEqual(raw('my.cnf', after, 'set|s|k|2 # why').after, after);
  });

  it('cannot add a line, or swallow the next', () => {
    assert.throws(() => raw('a.conf', '', 'set||k|1\nadmin=1'), /line break/);
    assert.throws(() => raw('a.service', '[S]\n', 'set|S|k|1\\'), /cannot hold this value/);
  });
});

describe('the dialects of other programs', () => {
  const rows = [
    ['/etc/supervisor/conf.d/a.conf', '[p]\nK=a ;c\n  b #c\n[p]\nj=1\nj=2', { p: { k: 'a\nb', j: '2' } }],
    ['/etc/fail2ban/filter.d/a.conf', '[p]\nk = a #b ; c', { p: { k: 'a #b' } }],
    ['platformio.ini', '[e]\nm = 9600 ; serial', { e: { m: '9600' } }],
    ['a.repo', '[r]\nK="a"\nj=1\n  # 2\n [s]', { r: { K: 'a', j: '1\n# 2' }, s: {} }],
    ['/home/a/.aws/config', AWS, { default: { s3: { max: '10' }, region: 'eu' } }],
    ['php-fpm.d/a.conf', '[w]\ne[A]="\\"" ; "c"\n[w]\ne[B]=\'$\'', { w: { e: { A: '"', B: '$' } } }],
    ['NetworkManager.conf', '[m]\nk=\\sa;b \n;j=1', { m: { k: ' a;b ', ';j': '1' } }],
    ['smb.conf', '[G]\na b = 1\n[g]\nAB = x  \\\n  y ; z', { G: { 'a b': 'x y ; z' } }],
    ['/etc/forgejo/app.ini', 'a: 1#c\n[s]\nk = """x\n#y""" ; c', { a: '1', s: { k: 'x\n#y' } }],
  ];
  for (const [filename, text, data] of rows)
    it(`read ${filename}`, () => assert.deepEqual(Ini.parse(text, { filename }).data, data));

  it("write AWS's nested settings from objects", () => {
    assert.equal(Ini.stringify({ p: { s3: { max: 1 } } }, { dialect: 'aws' }), '[p]\ns3 =\n    max = 1\n');
  });
});
