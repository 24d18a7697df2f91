import { Regex } from '../../src/text/regex';
import { readBody } from '../support/input';
import { withSmallBody } from '../support/offload';
import { find } from './schemas';

/** What a regular expression costs to compile, and to run over one character. */
export function expressionCost(source: string, flags = ''): { compile: number; perCharacter: number } {
  const unknown = { compile: 2, perCharacter: 0 };
  // Any Unicode property but a short category may have to be listed point by point, even to measure it.
  if (/\\p(?!\{[LMNPSZ][a-z]?\})/i.test(source)) return unknown;
  try {
    const { instructions, classText } = new Regex(source, flags).size;
    // Ignoring case is slow for a class that reaches beyond ASCII.
    const ignoresCase = /i/i.test(flags) || /\(\?\w*i/.test(source);
    const wideClasses = ignoresCase ? source.match(/\\[SHVpPux]|-[^ -~]|\[:\^/g) : null;
    const compile = instructions / 2000 + classText / 20_000 + (wideClasses?.length ?? 0) / 5;
    return { compile, perCharacter: (instructions + 3) / 400_000 };
  } catch {
    return unknown;
  }
}

export const findCost = withSmallBody((req) => {
  const { text, pattern, literal = '', flags } = readBody(find.body, req);
  if (pattern === undefined) return literal.length / 2000 + (literal.length * text.length) / 400_000;
  const { compile, perCharacter } = expressionCost(pattern, flags);
  // At worst there is a match at each character, and each search reads on to the end of the text.
  return compile + (perCharacter * text.length ** 2) / 3;
});
