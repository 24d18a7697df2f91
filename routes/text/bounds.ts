import { ThinrouteError } from '../../src/errors';
import { Regex } from '../../src/text/regex';

/* What is known to keep a regular expression short. Any other expression runs in a worker. */

/** Compiling grows faster than the source does. Within these two limits it takes a few milliseconds. */
const MOST_SOURCE_CHARACTERS = 200;
const MOST_INSTRUCTIONS = 300;

/** A Unicode property has to be looked up, and a range past Latin-1 has its case folded letter by letter. */
const MAY_BE_WIDE = /\\[pPu]|\\x\{[\da-fA-F]{3}|-\\?[\u0100-\uffff]/;

/**
 * One match takes at most a step for each instruction and character. A search for all matches starts again after
 * each one, so it may take that many steps for each character.
 */
const STEPS_OF_ONE_MATCH = 300_000;
const STEPS_OF_ALL_MATCHES = 1_000_000;

export function isQuickToCompile({ source, size }: Regex): boolean {
  return isQuickToParse(source) && size.instructions <= MOST_INSTRUCTIONS;
}

function isQuickToParse(source: string): boolean {
  return source.length <= MOST_SOURCE_CHARACTERS && !MAY_BE_WIDE.test(source);
}

/** The most that it costs to try compiled expressions once on a text. */
export function testBound(instructions: number, characters: number): number {
  return (instructions * characters) / STEPS_OF_ONE_MATCH;
}

/** The most that it costs to compile an expression and find all its matches. Infinity if that is not known. */
export function searchBound(source: string, text: string): number {
  const regex = isQuickToParse(source) ? parsedOrNothing(source) : undefined;
  if (!regex || !isQuickToCompile(regex)) return Infinity;
  // Even an empty expression takes a step to match.
  const instructions = regex.size.instructions + 1;
  return (instructions * text.length ** 2) / STEPS_OF_ALL_MATCHES;
}

/** It is for the action to report a bad expression. */
function parsedOrNothing(source: string): Regex | undefined {
  try {
    return new Regex(source);
  } catch (error) {
    if (error instanceof ThinrouteError) return undefined;
    throw error;
  }
}
