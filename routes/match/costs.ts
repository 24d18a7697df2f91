import { bodyOf } from '../support/body';
import { withSmallBody } from '../support/offload';
import { expressionCost } from '../text/costs';

/** The sizes of some cases, or of a value. */
export interface Size {
  /** Values at any depth. A hundred characters of text count as one more. */
  parts: number;
  /** The elements of arrays, each of which a pattern may have to try. */
  elements: number;
  characters: number;
  /** Keys and strings that make or use a capture, each of which may copy the whole value into the answer. */
  captures: number;
  /** Sums of `expressionCost` over every `$regex`. */
  compile: number;
  perCharacter: number;
}

export function sizeOf(json: unknown, size: Size = emptySize()): Size {
  size.parts += typeof json === 'string' ? 1 + json.length / 100 : 1;
  if (typeof json === 'string') size.characters += json.length + 1;
  if (typeof json === 'string' && json.startsWith('$')) size.captures++;
  if (typeof json !== 'object' || json === null) return size;
  if (Array.isArray(json)) size.elements += json.length;
  for (const part of Object.values(json)) sizeOf(part, size);

  const { $capture, $regex, $options, $flags = $options } = json as Record<string, string | undefined>;
  if ($capture) size.captures++;
  if (typeof $regex !== 'string' || size.compile > 1) return size;
  const { compile, perCharacter } = expressionCost($regex, $flags);
  size.compile += compile;
  size.perCharacter += perCharacter;
  return size;
}

function emptySize(): Size {
  return { parts: 0, elements: 0, characters: 0, captures: 0, compile: 0, perCharacter: 0 };
}

/** At worst, each part of the cases meets each element of the value, and each expression reads all its text. */
export function matchingCost(cases: Size, value: Size, reportsEachCase: boolean): number {
  const meetings = cases.parts * (1 + value.elements + value.parts / 10) * (reportsEachCase ? 16 : 1);
  const copies = cases.captures * (value.parts * 4 + value.characters / 5);
  return (meetings + copies) / 200_000 + cases.compile + cases.perCharacter * value.characters;
}

export const matchCost = withSmallBody((req) => {
  const { cases, value, values, explain } = Object(bodyOf(req).json) as Record<string, unknown>;
  return matchingCost(sizeOf(cases), sizeOf(values ?? value), Boolean(explain || values));
});

/** The check tries the cases on one another. */
export const checkCost = withSmallBody((req) => {
  const size = sizeOf(bodyOf(req).json);
  return matchingCost(size, size, false);
});
