#!/usr/bin/env node
import { type ChildProcess, spawn } from 'child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'fs';
import { constants, tmpdir } from 'os';
import { dirname, join } from 'path';
import { parseArgs } from 'util';
import { checkOpenApi } from '../openapi';
import { LOG_FOLDER, LOG_LINES, readLogs } from './log';
import type { Row } from './rows';
import { reaches, summarize, type Summary } from './summary';
import { printable, printTable } from './table';

const USAGE = `Usage: route-coverage [OPTION]... -- COMMAND...

Runs the command, and then lists the routes of each Express app that got a request.

  --check           exit with 1 if a route is untested, no route was seen, or some may be missing
  --min PERCENT     the same, but it is enough that this share of the routes is tested
  --strict          as --check, and a route must also have given a status below 400
  --untested        show only the rows that need work, with the file and line of each action
  --ignore PATTERN  leave out routes, such as /admin/* or "GET /healthz"
  --openapi FILE    also list where the tests and this OpenAPI 3 document differ. --check fails for that
  --json FILE       also write the rows to FILE

Example: route-coverage --check -- npm test
`;

const OPTIONS = {
  check: { type: 'boolean' },
  min: { type: 'string' },
  strict: { type: 'boolean' },
  untested: { type: 'boolean' },
  ignore: { type: 'string', multiple: true },
  openapi: { type: 'string' },
  json: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** The command starts at `--`, or at the first word that is not an option, since npx may drop the dashes. */
function readArguments(args: string[]) {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const end = tokens.find(({ kind }) => kind !== 'option')?.index ?? args.length;
  const { values } = parseArgs({ args: args.slice(0, end), options: OPTIONS });
  return { ...values, command: args.slice(args[end] === '--' ? end + 1 : end) };
}

type Arguments = ReturnType<typeof readArguments>;

function readPercent(text: string): number {
  const percent = /^\d+(?:\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(percent <= 100))
    throw new Error(`--min takes a percentage from 0 to 100, not ${JSON.stringify(text)}`);
  return percent;
}

/** On Windows, programs such as npm are shell scripts, so they need a shell. */
function start(command: string[], env: NodeJS.ProcessEnv): ChildProcess {
  const [program, ...args] = command;
  if (process.platform !== 'win32') return spawn(program, args, { env, stdio: 'inherit' });
  const quoted = command.map((word) => (/\s/.test(word) ? `"${word}"` : word));
  return spawn(quoted.join(' '), { env, stdio: 'inherit', shell: true });
}

/** Resolves with the exit code that a shell would give. */
function run(command: string[], folder: string, needsLines: boolean): Promise<number> {
  const preload = `--require ${JSON.stringify(require.resolve('./preload'))}`;
  const env = {
    ...process.env,
    [LOG_FOLDER]: folder,
    [LOG_LINES]: needsLines ? '1' : '',
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${preload}`.trim(),
  };
  const child = start(command, env);
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on('error', ({ code }: NodeJS.ErrnoException) =>
      reject(new Error(`cannot run ${command[0]} (${code})`)),
    );
    child.on('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
  });
}

function jsonOf({ method, path, calls, actionCalls, statuses, file }: Row): object {
  return { method, path, calls, actionCalls, statuses, file };
}

/** A reader such as `head` may close the pipe early. That must not change the exit code. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

/** Returns the exit code. The document is read after the tests, so that a test may write it. */
function reportOpenApi(
  path: string,
  { suite }: Summary,
  { check, strict, min, untested }: Arguments,
): number {
  try {
    const { lines, hasUntested, hasUndocumented } = checkOpenApi(path, suite, { onlyMismatches: untested });
    process.stdout.write(['', ...lines.map(printable), ''].join('\n'));
    // `--min` lets some routes be untested, and so their operations too.
    if (min !== undefined) return Number(hasUndocumented);
    return check || strict ? Number(hasUndocumented || hasUntested) : 0;
  } catch (error) {
    process.stderr.write(`route-coverage: ${printable((error as Error).message)}\n`);
    return 2;
  }
}

async function main(): Promise<number> {
  const args = readArguments(process.argv.slice(2));
  const { check, min, strict, untested = false, ignore = [], openapi, json, help, command } = args;
  if (help) {
    process.stdout.write(USAGE);
    return 0;
  }
  if (command.length === 0) {
    process.stderr.write(USAGE);
    return 2;
  }
  const isChecking = check || strict || min !== undefined;
  const wanted = min === undefined ? 100 : readPercent(min);
  const folder = mkdtempSync(join(tmpdir(), 'route-coverage-'));
  try {
    const code = await run(command, folder, untested);
    const summary = summarize([...readLogs(folder)], ignore);
    const hasColors = process.stdout.isTTY && process.stdout.hasColors();
    process.stdout.write(printTable(summary, { hasColors, onlyUntested: untested }));
    if (json !== undefined) {
      mkdirSync(dirname(json), { recursive: true });
      writeFileSync(json, `${JSON.stringify(summary.rows.map(jsonOf), null, 2)}\n`);
    }
    const openApiCode = openapi === undefined ? 0 : reportOpenApi(openapi, summary, args);
    if (code !== 0 || openApiCode !== 0) return code || openApiCode;
    return isChecking && !reaches(summary, wanted, strict) ? 1 : 0;
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

process.stdout.on('error', ignoreClosedPipe);
process.stderr.on('error', ignoreClosedPipe);
main().then(
  (code) => (process.exitCode = code),
  ({ message }: Error) => {
    process.stderr.write(`route-coverage: ${message}\n`);
    process.exitCode = 2;
  },
);
