/* eslint-disable @typescript-eslint/no-require-imports -- each command loads only what it needs, and so starts sooner */
import { Command, Option } from 'commander';
import { MANIFEST } from '../manifest';
import { SYNTAXES } from '../match/syntax/names';
import { addIniCommand } from './ini/command';
import type { MatchFlags } from './match';
import { exitWhenOutputCloses, USAGE_ERROR } from './output';

const numberCommands = () => require('./numbers') as typeof import('./numbers');
const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export const program = new Command('thinroute')
  .description('Exact factorials and primes, pattern matching and INI files')
  .version(MANIFEST.version)
  .enablePositionalOptions()
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : USAGE_ERROR));

program
  .command('serve')
  .description('start the HTTP service')
  .option('--port <port>', 'overrides PORT (default 3000)')
  .option('--host <host>', 'overrides HOST (default 127.0.0.1)')
  .action(async (options: { host?: string; port?: string }) => {
    const { service } = require('../app') as typeof import('../app');
    await service.serve(options);
  });

program
  .command('factorial <n>')
  .description('print n!')
  .action((n: string) => numberCommands().printFactorial(n));

program
  .command('binomial <n> <k>')
  .description('print the number of ways to choose k of n things')
  .action((n: string, k: string) => numberCommands().printBinomial(n, k));

program
  .command('factorials [to]')
  .description(
    'print the factorials from 0 up to a number, one per line; with no number, prompt for numbers on stdin',
  )
  .action((to?: string) =>
    numberCommands().runOrPrompt(to, 'Factorials up to', numberCommands().printFactorials),
  );

program
  .command('primes [to]')
  .description('print the primes up to a number, one per line; with no number, prompt for numbers on stdin')
  .action((to?: string) =>
    numberCommands().runOrPrompt(to, 'Primes up to', numberCommands().printPrimesUpTo),
  );

program
  .command('factors [n]')
  .description(
    'print the prime factors of n (such as 360 or 2^64+1), one per line; with no n, prompt for numbers on stdin',
  )
  .action((n?: string) => numberCommands().runOrPrompt(n, 'Factors of', numberCommands().printFactors));

program
  .command('is-prime [n]')
  .description(
    'print whether n (such as 97, 1e9+7 or 2^127-1) is prime; with no n, prompt for numbers on stdin',
  )
  .action((n?: string) => numberCommands().runOrPrompt(n, 'Number to check', numberCommands().printIsPrime));

program
  .command('classify <value>')
  .description('say what kind of value this is (JSON or text)')
  .action((value: string) => {
    const { printClassification } = require('./classify') as typeof import('./classify');
    return printClassification(value);
  });

program
  .command('match [files...]')
  .usage('[options] RULES [FILE...]\n       thinroute match [options] --when PATTERN [FILE...]')
  .description('match JSON Lines or JSON documents, plain or gzipped, against a rule file or patterns')
  .option(
    '--when <pattern>',
    'a pattern, as JSON, in place of a rule file; repeat it for more cases',
    collect,
  )
  .option('--syntax <name>', `the syntax of the --when patterns: ${SYNTAXES.join(', ')}`)
  .option('--each', 'match each element of a top-level array separately')
  .addOption(
    new Option('--filter', 'print the values that match, unchanged').conflicts(['all', 'explain', 'check']),
  )
  .option('--all', 'print every case that matches, not only the first')
  .option('--explain', 'say where and why each other case failed')
  .option('--check', 'print the warnings about the rules, and read no values')
  .action((operands: string[], options: MatchFlags, command: Command) => {
    const { runMatch } = require('./match') as typeof import('./match');
    return runMatch(operands, options, command);
  });

addIniCommand(program);

program.hook('preAction', (_program, command) => {
  if (command.name() !== 'serve') exitWhenOutputCloses();
});
