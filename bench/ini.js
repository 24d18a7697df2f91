const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Ini, InvalidIniError } = require('thinroute');
const { DIALECT_NAMES } = require('../dist/src/ini/format');
const shapes = require('./ini-shapes');
const { CLI, compare, figure, race, row } = require('./support');

// Read back from bytes, as a file would be, so that no parser pays for flattening the string.
const textOf = (shape, bytes) => Buffer.from(shape(bytes)).toString();

function parseOrReject(text, dialect) {
  try {
    Ini.parse(text, { dialect });
  } catch (error) {
    if (!(error instanceof InvalidIniError)) throw error;
  }
}

async function main() {
  for (const name of ['ordinary', 'keys that never repeat']) {
    const text = textOf(shapes[name], 6e6);
    const peers = { ini: () => require('ini').parse(text), 'js-ini': () => require('js-ini').parse(text) };
    for (const parse of Object.values(peers))
      assert.equal(JSON.stringify(parse()), JSON.stringify(Ini.parse(text).data));
    const [ours, ...theirs] = await race([() => Ini.parse(text), ...Object.values(peers)], 9);
    Object.keys(peers).forEach((peer, i) => compare(`6 MB, ${name}`, ours, peer, theirs[i]));
    for (const dialect of ['systemd', 'mysql', 'windows']) {
      const [mine, byIni] = await race([() => Ini.parse(text, { dialect }), peers.ini], 5);
      compare(`  as ${dialect}`, mine, 'ini', byIni);
    }
  }

  // With no environment, because a variable such as NODE_EXTRA_CA_CERTS slows both and flatters the ratio.
  const node = (args) => () => execFileSync(process.execPath, args, { env: {} });
  const file = join(tmpdir(), `thinroute-bench-${process.pid}.ini`);
  writeFileSync(file, '[s]\nk=1\n');
  writeFileSync(`${file}.js`, '');
  const [command, empty] = await race(
    [node([CLI, 'ini', 'get', file, 's', 'k']), node([`${file}.js`])],
    41,
    false,
  );
  for (const path of [file, `${file}.js`]) rmSync(path);
  compare('thinroute ini get, start to end', command, 'empty script', empty);

  for (const [name, shape] of Object.entries(shapes)) {
    const texts = [2.5 * 2 ** 20, 10 * 2 ** 20].map((bytes) => textOf(shape, bytes));
    const times = [];
    for (const dialect of DIALECT_NAMES)
      times.push([
        dialect,
        ...(await race(
          texts.map((each) => () => parseOrReject(each, dialect)),
          1,
        )),
      ]);
    const [dialect, quarter, whole] = times.sort((a, b) => b[2] - a[2])[0];
    row(
      `10 MiB, ${name}`,
      `slowest: ${dialect}`,
      `${figure(whole)} ms`,
      `${figure(whole / quarter)}× the time of 2.5 MiB`,
    );
  }
}

main();
