import { ThinrouteError } from '../../src/errors';
import { Regex } from '../../src/text/regex';

/* Limits within which a regular expression is known to be fast. Any other expression runs in a worker. */

/** Compile time grows faster than the source's length. Within these two limits it is a few milliseconds. */
const MAX_SOURCE_CHARACTERS = 200;
const MAX_INSTRUCTIONS = 300;

/** Slow to compile: a Unicode property is looked up, and a range beyond Latin-1 is case-folded letter by letter. */
const MAY_HAVE_LARGE_CLASS = /\\[pPu]|\\x\{[\da-fA-F]{3}|-\\?[\u0100-\uffff]/;

/**
 * The number of steps that equals a cost of 1. One match takes at most instructions × characters steps. A search
 * for all matches restarts after each match, so it may take instructions × characters² steps.
 */
const STEPS_OF_ONE_MATCH = 300_000;
const STEPS_OF_ALL_MATCHES = 1_000_000;

export function isQuickToCompile({ source, size }: Regex): boolean {
  return isQuickToParse(source) && size.instructions <= MAX_INSTRUCTIONS;
}

function isQuickToParse(source: string): boolean {
  return source.length <= MAX_SOURCE_CHARACTERS && !MAY_HAVE_LARGE_CLASS.test(source);
}

/** An upper bound on the cost of testing compiled expressions once against a text. */
export function testBound(instructions: number, characters: number): number {
  return (instructions * characters) / STEPS_OF_ONE_MATCH;
}

/** An upper bound on the cost of compiling an expression and finding all its matches, or Infinity if unknown. */
export function searchBound(source: string, text: string): number {
  const regex = isQuickToParse(source) ? tryParse(source) : undefined;
  if (!regex || !isQuickToCompile(regex)) return Infinity;
  // Even an empty expression takes a step to match.
  const instructions = regex.size.instructions + 1;
  return (instructions * text.length ** 2) / STEPS_OF_ALL_MATCHES;
}

/** Returns undefined for an invalid expression, and leaves it to the action to report the error. */
function tryParse(source: string): Regex | undefined {
  try {
    return new Regex(source);
  } catch (error) {
    if (error instanceof ThinrouteError) return undefined;
    throw error;
  }
}
