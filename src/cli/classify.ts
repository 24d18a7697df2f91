import { parseJson } from '../json/parse';
import { Match } from '../match';
import { print } from './output';

export async function printClassification(argument: string): Promise<void> {
  await print(`${Match.classify(parseArgument(argument)).message}\n`);
}

/** Reads the argument as JSON if it is valid JSON, so `42` is a number. Anything else stays text. */
function parseArgument(argument: string): unknown {
  try {
    return parseJson(argument);
  } catch {
    return argument;
  }
}
