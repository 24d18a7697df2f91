import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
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
  const metric = async (name) =>
    Number(new RegExp(`^${name} (\\d+)`, 'm').exec(await (await fetch(`${url}/metrics`)).text())[1]);
  const pendingJobs = () => metric('thinroute_jobs_pending');
  return Object.assign(server, { url, port: Number(new URL(url).port), metric, pendingJobs });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function until(holds) {
  for (let tries = 0; tries < 1000; tries++, await sleep(20)) if (await holds()) return;
  throw new Error(`gave up waiting for ${holds}`);
}
