import { join } from 'node:path';
import { startServerProcess } from './server-process';

export const CLI = join(__dirname, '../../dist/src/cli/main.js');

/** Starts `thinroute serve` on a free loopback port. */
export function startServer(env = {}, cli = CLI) {
  return startServerProcess([cli, 'serve'], env);
}
