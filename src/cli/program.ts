import { Command, Option } from 'commander';
import { MANIFEST } from '../../routes/support/manifest';
import { DIALECT_CHOICES, DUPLICATE_POLICIES, REPEAT_POLICIES } from '../ini/format';
import { SYNTAXES } from '../match/cases';
import { classify } from './classify';
import { INI_VERBS_HELP } from './ini/help';
import { ini } from './ini/parse';
import { match } from './match';
import { askingIfNeeded, factorial, factorials, factors, primes } from './numbers';
import { exitWhenOutputCloses, USAGE_ERROR } from './output';

export const program = new Command('thinroute')
  .description('Exact factorials and primes, pattern matching and INI files')
  .version(MANIFEST.version)
  .exitOverride(({ exitCode }) => process.exit(exitCode && USAGE_ERROR));

program
  .command('serve')
  .description('start the HTTP service')
  .option('--port <port>', 'overrides PORT (default 3000)')
  .option('--host <host>', 'overrides HOST (default 127.0.0.1)')
  .action(async (options: { host?: string; port?: string }) => {
    /* eslint-disable @typescript-eslint/no-require-imports -- the other commands start faster without Express */
    const { OWN_ROUTES } = require('../service/own-routes') as typeof import('../service/own-routes');
    const { serve } = require('../service/serve') as typeof import('../service/serve');
    /* eslint-enable @typescript-eslint/no-require-imports */
    await serve(OWN_ROUTES, options);
  });

program.command('factorial <n>').description('print n!').action(factorial);

program
  .command('factorials [to]')
  .description('print 0! to to!, one a line; with no number, ask for one after another')
  .action(askingIfNeeded('Factorials up to', factorials));

program
  .command('primes [to]')
  .description('print the primes up to a number, one a line; with no number, ask for one after another')
  .action(askingIfNeeded('Primes up to', primes));

program.command('factors <n>').description('print the prime factors of n, one a line').action(factors);

program
  .command('classify <value>')
  .description('say what kind of value this is (JSON or text)')
  .action(classify);

program
  .command('match [files...]')
  .usage('[options] RULES [FILE...]\n       thinroute match [options] --when PATTERN [FILE...]')
  .description('try a rule file or one pattern on JSON Lines or JSON documents, from files or standard input')
  .option('--when <pattern>', 'one pattern, as JSON, in place of a rule file')
  .option('--syntax <name>', `of that pattern: ${SYNTAXES.join(', ')}`)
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
  .action(match);

program
  .command('ini <file>')
  .description(
    'print an INI file as JSON; - reads standard input. Also: ini get, list, set, add, remove, merge',
  )
  .option('--dialect <name>', `${DIALECT_CHOICES.join(', ')} (default unless given)`)
  .option('--encoding <name>', 'for a file with no byte-order mark')
  .option('--duplicates <policy>', DUPLICATE_POLICIES.join(', '))
  .option('--repeated-sections <policy>', REPEAT_POLICIES.join(', '))
  .option('--inline-comments', 'cut values at a ; or # that follows a space')
  .option('--types', 'convert booleans and numbers')
  .addHelpText('after', INI_VERBS_HELP)
  .action(ini);

program.hook('preAction', (_program, command) => {
  if (command.name() !== 'serve') exitWhenOutputCloses();
});
