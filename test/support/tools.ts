import { execFileSync } from 'node:child_process';

/** Runs a program and gives its output. A missing one fails the test, and names its Debian package. */
export function run(program, args, { input = '', from = program, ...options } = {}) {
  try {
    return execFileSync(program, args, {
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: 'pipe',
      ...options,
    });
  } catch (error) {
    if (error.code === 'ENOENT') error.message = `${program} is missing: apt-get install ${from}`;
    else error.message += error.stdout;
    throw error;
  }
}
