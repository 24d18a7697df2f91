import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch';
import { run } from '../../support/tools';

/* Each reader gives what one program makes of many texts: sections of keys, or null for a text that it refuses. */

function saved(texts) {
  const folder = scratchFolder();
  return texts.map((text, i) => (writeFileSync(join(folder, `${i}.cfg`), text), join(folder, `${i}.cfg`)));
}

const fromProgram = (program, args, options) => (texts) =>
  JSON.parse(run(program, args, { input: JSON.stringify(saved(texts)), ...options }));

// Debian's packages are for its own Python.
export const byPython = (owner, percents = 'keep') =>
  fromProgram('/usr/bin/python3', [join(__dirname, 'read.py'), owner, percents], { from: 'python3' });

export const byGoIni = (user) =>
  fromProgram('go', ['run', join(__dirname, 'read.go'), user], {
    from: 'golang-go golang-gopkg-ini.v1-dev',
    env: {
      ...process.env,
      GO111MODULE: 'off',
      GOPATH: '/usr/share/gocode',
      GOCACHE: join(scratchFolder(), 'go'),
    },
  });

/** For programs that print one file's settings as INI. `lineOf` takes off what they put around a line. */
const byPrinting = (program, from, argsFor, linesOf) => (texts) =>
  saved(texts).map((path) => {
    const { error, status, stdout, stderr } = spawnSync(program, argsFor(path), { encoding: 'utf8' });
    if (error) throw new Error(`${program} is missing: apt-get install ${from}`);
    const data = {};
    let section;
    for (const line of linesOf(stdout, stderr)) {
      const [, name, key, value] = /^\[(.*)\]$|^\t(.*?) = ?(.*)$/.exec(line) ?? [];
      if (name) section = data[name] = {};
      else if (key) section[key] = value;
    }
    return status === 0 ? data : null;
  });

export const bySamba = byPrinting(
  'testparm',
  'samba-common-bin',
  (path) => ['-s', path],
  (stdout) => stdout.split('\n'),
);

export const byPhpFpm = byPrinting(
  '/usr/sbin/php-fpm8.2',
  'php-fpm',
  (path) => ['-n', '-tt', '-y', path],
  (_stdout, stderr) => stderr.split('\n').map((line) => line.replace(/^.*?NOTICE: /, '')),
);

/** The settings named k0, k1 and so on, as PHP itself loads them. */
export function byPhp(text, count) {
  const script = `echo json_encode(array_map(fn ($i) => get_cfg_var("k$i"), range(0, ${count - 1})));`;
  return JSON.parse(run('php', ['-n', '-c', ...saved([text]), '-r', script], { from: 'php-cli' }));
}
