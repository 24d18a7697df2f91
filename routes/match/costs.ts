import { bodyOf } from '../support/body';
import { SHORT_JOB_COST, withSmallBody } from '../support/offload';

/** The sizes of some cases, or of a value. */
export interface Size {
  /** Values at any depth. A hundred characters of text count as one more. */
  parts: number;
  /** The elements of arrays, each of which a pattern may have to try. */
  elements: number;
  characters: number;
  /** Keys and strings that make or use a capture, each of which may copy the whole value into the answer. */
  captures: number;
  hasExpression: boolean;
}

export function sizeOf(json: unknown, size: Size = emptySize()): Size {
  size.parts += typeof json === 'string' ? 1 + json.length / 100 : 1;
  if (typeof json === 'string') size.characters += json.length + 1;
  if (typeof json === 'string' && json.startsWith('$')) size.captures++;
  if (typeof json !== 'object' || json === null) return size;
  if (Array.isArray(json)) size.elements += json.length;
  for (const part of Object.values(json)) sizeOf(part, size);

  if (Object.hasOwn(json, '$capture')) size.captures++;
  if (Object.hasOwn(json, '$regex')) size.hasExpression = true;
  return size;
}

function emptySize(): Size {
  return { parts: 0, elements: 0, characters: 0, captures: 0, hasExpression: false };
}

/** At worst, each part of the cases meets each element of the value. */
export function matchingCost(cases: Size, value: Size, reportsEachCase: boolean): number {
  const meetings = cases.parts * (1 + value.elements + value.parts / 10) * (reportsEachCase ? 16 : 1);
  const copies = cases.captures * (value.parts * 4 + value.characters / 5);
  return (meetings + copies) / 200_000;
}

export const matchCost = withSmallBody((req) => {
  const { cases, syntax, value, values, explain } = Object(bodyOf(req).json) as Record<string, unknown>;
  const size = sizeOf(cases);
  if (isProgram(size, syntax)) return SHORT_JOB_COST;
  return matchingCost(size, sizeOf(values ?? value), Boolean(explain || values));
});

/** The check tries the cases on one another. */
export const checkCost = withSmallBody((req) => {
  const { cases, syntax } = Object(bodyOf(req).json) as Record<string, unknown>;
  const size = sizeOf(cases);
  return isProgram(size, syntax) ? SHORT_JOB_COST : matchingCost(size, size, false);
});

/** Size says little of what an expression or a pattern in another syntax takes, so none runs on the main thread. */
function isProgram({ hasExpression }: Size, syntax: unknown): boolean {
  return hasExpression || (typeof syntax === 'string' && syntax.trim().toLowerCase() !== 'thinroute');
}
