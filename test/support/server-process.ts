import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const CLI = join(__dirname, '../../dist/src/cli/main.js');

const running = new Set();

afterEach(() => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a process that is stopped when the current test ends. */
export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, options);
  const state = { child, stdout: '', stderr: '', exited: once(child, 'close') };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (state[stream] += chunk));
  running.add(child.on('exit', () => running.delete(child)));
  return state;
}

/** Starts the built service on a free loopback port. */
export async function startServer(env = {}, cli = CLI) {
  const settings = { ...process.env, HOST: '127.0.0.1', PORT: '0', LOG_LEVEL: 'warn', ...env };
  const server = startProcess(process.execPath, [cli, 'serve'], { env: settings });
  await until(() => server.stdout.includes('\n') || server.stderr);
  const url = /http:\S+/.exec(server.stdout)?.[0];
  if (!url) throw new Error(`the server did not start: ${server.stderr}`);
  const pendingJobs = async () =>
    Number(/^thinroute_jobs_pending (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())[1]);
  return Object.assign(server, { url, port: Number(new URL(url).port), pendingJobs });
}

export async function until(holds) {
  for (let tries = 0; tries < 1000; tries++, await sleep(20)) if (await holds()) return;
  throw new Error(`gave up waiting for ${holds}`);
}
