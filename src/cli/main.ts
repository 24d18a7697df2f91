#!/usr/bin/env node
import { reportUserError } from './output';
import { program } from './program';

program.parseAsync().catch((error: unknown) => {
  reportUserError(error);
  process.exitCode = 1;
});
