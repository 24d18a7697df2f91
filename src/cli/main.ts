#!/usr/bin/env node
import { reportRefusal } from './output';
import { program } from './program';

program.parseAsync().catch((error: unknown) => {
  reportRefusal(error);
  process.exitCode = 1;
});
