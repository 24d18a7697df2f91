#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- scripts run `ini get` in loops, so it loads nothing else */
import { reportRefusal } from './output';

const [command, verb, ...rest] = process.argv.slice(2);
// A verb needs operands. So `thinroute ini get` alone parses a file that is named "get".
const isIniVerb = command === 'ini' && /^(?:get|list|set|add|remove|merge)$/.test(verb) && rest.length > 0;

async function main(): Promise<void> {
  if (isIniVerb) await (require('./ini/verbs') as typeof import('./ini/verbs')).runIniVerb(verb, rest);
  else await (require('./program') as typeof import('./program')).program.parseAsync();
}

main().catch((error: unknown) => {
  reportRefusal(error);
  process.exitCode = 1;
});
