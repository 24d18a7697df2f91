import { ThinrouteError } from '../errors';
import { parseJson } from '../json/parse';
import { linesOf, LONGEST_LINE } from './lines';

export type Parsed = { line: number } & ({ value: unknown } | { error: ThinrouteError });

function parsed(text: string | ThinrouteError, line: number, name = 'the line'): Parsed {
  if (typeof text !== 'string') return { line, error: text };
  try {
    return { line, value: parseJson(text, name) };
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
    return { line, error };
  }
}

/**
 * The values of JSON Lines, a chunk at a time, or of one document over many lines. If the first line is
 * not whole, lines are held back until two whole ones in a row show that this is no single document.
 */
export async function* jsonValuesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Parsed[]> {
  let held: [text: string | ThinrouteError, line: number][] | undefined = [];
  let [count, heldCharacters, lastWasWhole] = [0, 0, true];
  for await (const lines of linesOf(chunks)) {
    const values: Parsed[] = [];
    for (const text of lines) {
      count++;
      if (typeof text === 'string' && text.trim() === '') continue;
      if (!held) values.push(parsed(text, count));
      else {
        held.push([text, count]);
        // Most lines of a document end in a comma or an opening, and a failed parse is slow.
        const isWhole =
          typeof text === 'string' && !/[,[{]$/.test(text.trimEnd()) && 'value' in parsed(text, count);
        heldCharacters += typeof text === 'string' ? text.length + 16 : Infinity;
        if ((isWhole && lastWasWhole) || heldCharacters > LONGEST_LINE) {
          for (const line of held) values.push(parsed(...line));
          held = undefined;
        }
        lastWasWhole = isWhole;
      }
    }
    yield values;
  }
  if (!held?.length) return;
  const whole = parsed(held.map(([text]) => text as string).join('\n'), held[0][1], 'the document');
  const looksLikeLines = held.length === 1 || held.some(([text]) => /^\{.*\}\s*$/.test(text as string));
  yield 'error' in whole && looksLikeLines ? held.map((line) => parsed(...line)) : [whole];
}
