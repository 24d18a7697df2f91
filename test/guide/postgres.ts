import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { freePort } from '../support/server-process';
import { run } from '../support/tools';

/** Debian keeps the server's programs off the PATH. */
const VERSIONS = '/usr/lib/postgresql';

function programNamed(name) {
  const versions = existsSync(VERSIONS) ? readdirSync(VERSIONS) : [];
  return versions.map((version) => join(VERSIONS, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid() !== 0) return {};
  const idOf = (flag) => Number(run('id', [flag, 'postgres']));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** A new PostgreSQL cluster in a scratch folder, for a free loopback port. */
export async function createPostgres() {
  const folder = scratchFolder();
  const user = owner();
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const data = join(folder, 'data');
  const tool = (name, ...args) =>
    run(programNamed(name), ['-D', data, ...args], { ...user, cwd: folder, from: 'postgresql' });
  tool('initdb', '--auth=trust', '--username=postgres', '--no-sync');

  const port = await freePort();
  const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off`;
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start: () => tool('pg_ctl', 'start', '--wait', '--log', join(folder, 'log'), '-o', options),
    stop: () => existsSync(join(data, 'postmaster.pid')) && tool('pg_ctl', 'stop', '--wait', '--mode=fast'),
  };
}
