/* eslint-disable @typescript-eslint/no-require-imports -- each command loads only what it needs, and so starts sooner */
import { Command, Option } from 'commander';
import { MANIFEST } from '../manifest';
import { SYNTAXES } from '../match/syntax/names';
import { addIniCommand } from './ini/command';
import type { MatchOptions } from './match';
import { exitWhenOutputCloses, USAGE_ERROR } from './output';

const numbers = () => require('./numbers') as typeof import('./numbers');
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
  .action((n: string) => numbers().factorial(n));

program
  .command('binomial <n> <k>')
  .description('print the number of ways to choose k of n things')
  .action((n: string, k: string) => numbers().binomial(n, k));

program
  .command('factorials [to]')
  .description('print 0! to to!, one a line; with no number, ask for one after another')
  .action((to?: string) => numbers().askIfNeeded(to, 'Factorials up to', numbers().factorials));

program
  .command('primes [to]')
  .description('print the primes up to a number, one a line; with no number, ask for one after another')
  .action((to?: string) => numbers().askIfNeeded(to, 'Primes up to', numbers().primes));

program
  .command('factors [n]')
  .description('print the prime factors of n, such as 360 or 2^64+1, one a line; with no number, ask')
  .action((n?: string) => numbers().askIfNeeded(n, 'Factors of', numbers().factors));

program
  .command('is-prime [n]')
  .description('print true or false for n, such as 97, 1e9+7 or 2^127-1; with no number, ask')
  .action((n?: string) => numbers().askIfNeeded(n, 'Number to check', numbers().isPrime));

program
  .command('classify <value>')
  .description('say what kind of value this is (JSON or text)')
  .action((value: string) => {
    const { classify } = require('./classify') as typeof import('./classify');
    return classify(value);
  });

program
  .command('match [files...]')
  .usage('[options] RULES [FILE...]\n       thinroute match [options] --when PATTERN [FILE...]')
  .description('try a rule file or patterns on JSON Lines or JSON documents, plain or gzipped')
  .option(
    '--when <pattern>',
    'a pattern, as JSON, in place of a rule file; repeat it for more cases',
    collect,
  )
  .option('--syntax <name>', `of those patterns: ${SYNTAXES.join(', ')}`)
  .option('--each', 'take the elements of a top-level array as the values')
  .addOption(
    new Option('--filter', 'print the values that match, as they came').conflicts([
      'all',
      'explain',
      'check',
    ]),
  )
  .option('--all', 'give every case that matches, not only the first')
  .option('--explain', 'say where and why each other case failed')
  .option('--check', 'print the warnings about the rules, and read no values')
  .action((operands: string[], options: MatchOptions, command: Command) => {
    const { match } = require('./match') as typeof import('./match');
    return match(operands, options, command);
  });

addIniCommand(program);

program.hook('preAction', (_program, command) => {
  if (command.name() !== 'serve') exitWhenOutputCloses();
});
