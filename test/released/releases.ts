import { execFileSync } from 'node:child_process';
import { ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

/** Every release, oldest first. */
export const RELEASES = { '0.1.0': '4433df6', '0.2.0': '39d0773', '0.3.0': 'd80fcc0', '0.4.0': '820a522' };

export const VERSIONS = Object.keys(RELEASES);

const IN_ORDER = [...VERSIONS, 'next'];

export const isBefore = (version, other) => IN_ORDER.indexOf(version) < IN_ORDER.indexOf(other);

const folders = new Map();

/** Builds a commit of this repository in a temporary folder, with the packages that it had then. */
function build(commit) {
  if (!folders.has(commit)) {
    const cwd = scratchFolder();
    const archive = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 30 });
    run('tar', ['-x'], { cwd, input: archive });
    run('npm', ['ci', '--prefer-offline', '--no-audit', '--no-fund'], { cwd });
    folders.set(commit, cwd);
  }
  return folders.get(commit);
}

export const folderOf = (version) => build(RELEASES[version]);

/** The working tree, or the commit that CANDIDATE names. */
export const candidateFolder = () => (process.env.CANDIDATE ? build(process.env.CANDIDATE) : ROOT);
