import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { scheduler } from 'node:timers/promises';
import { whenTestEnds } from './clean-up';

/** Starts a process that is stopped when the current test ends. */
export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, options);
  const state = { child, stdout: '', stderr: '', exited: once(child, 'close') };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (state[stream] += chunk));
  whenTestEnds(() => child.kill('SIGKILL'));
  return state;
}

/** Runs a program that serves, on a free loopback port. */
export async function startServerProcess(args, env = {}) {
  const settings = { ...process.env, HOST: '127.0.0.1', PORT: '0', LOG_LEVEL: 'warn', ...env };
  const server = startProcess(process.execPath, args, { env: settings });
  await until(() => /listening on .*\n/.test(server.stdout) || server.stderr);
  const url = /listening on (\S+)/.exec(server.stdout)?.[1];
  if (!url) throw new Error(`the server did not start: ${server.stderr}`);
  return Object.assign(server, { url, port: Number(new URL(url).port) });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** It goes by the real clock, also while a test has faked the timers. */
export async function until(holds) {
  for (let tries = 0; tries < 4000; tries++, await scheduler.wait(5)) if (await holds()) return;
  throw new Error(`gave up waiting for ${holds}`);
}
