import { endOfString } from '../json/parse';
import type { Parsed } from './json-values';

/** Replaces each array with its elements, each with its own source text. Other values pass through. */
export async function* elementsOf(batches: AsyncIterable<Parsed[]>): AsyncGenerator<Iterable<Parsed>> {
  for await (const batch of batches) yield spread(batch);
}

function* spread(batch: Parsed[]): Generator<Parsed> {
  for (const parsed of batch) {
    if (!('value' in parsed) || !Array.isArray(parsed.value)) {
      yield parsed;
      continue;
    }
    const texts = elementTexts(parsed.text);
    for (const value of parsed.value as unknown[])
      yield { line: parsed.line, value, text: texts.next().value! };
  }
}

/** The text is known to be a valid array. */
function* elementTexts(text: string): Generator<string, undefined> {
  let start = text.indexOf('[') + 1;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === '[' || char === '{') depth++;
    else if (depth > 0 && (char === ']' || char === '}')) depth--;
    else if (depth === 0 && (char === ',' || char === ']')) {
      yield text.slice(start, at).trim();
      start = at + 1;
    }
  }
}
