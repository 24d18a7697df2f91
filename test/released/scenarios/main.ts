import { writeFileSync } from 'node:fs';
import { appIn, libraryIn } from '../entries';
import { SCENARIOS } from '.';

/* Plays one scenario on one package, and writes the outcomes to a file. */

async function main([scenario, folder, outputFile]) {
  const outcomes = await SCENARIOS[scenario].play(appIn(folder), libraryIn(folder));
  writeFileSync(outputFile, JSON.stringify(outcomes));
  // An app that did not close may keep this process alive.
  process.exit();
}

main(process.argv.slice(2));
