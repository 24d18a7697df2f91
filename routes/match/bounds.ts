/* Upper bounds on the cost of linear patterns. A step is roughly the work of comparing two short values. */

const STEPS_PER_COST = 200_000;
const CHARACTERS_PER_STEP = 20;
/** The steps to write the message for a failed case, or to serialize a result. */
const STEPS_PER_REPORT = 16;
/** The steps to compile one part of a pattern and add it to the index under all its possible keys. */
const STEPS_PER_COMPILED_PART = 600;

/** The size of a list of cases, or of a value to match. */
export interface JsonSize {
  /** The number of values at any depth, plus one for every 100 characters and for each dot in a key. */
  parts: number;
  characters: number;
  /** Keys and strings that make or use a capture, each of which may copy the whole value into the response. */
  captures: number;
}

export function jsonSizeOf(
  json: unknown,
  size: JsonSize = { parts: 0, characters: 0, captures: 0 },
): JsonSize {
  size.parts++;
  if (typeof json === 'string') {
    addText(json, size);
    if (json.startsWith('$')) size.captures++;
  } else if (Array.isArray(json)) {
    for (const element of json) jsonSizeOf(element, size);
  } else if (typeof json === 'object' && json !== null) {
    for (const [key, part] of Object.entries(json)) {
      addText(key, size);
      size.parts += key.split('.').length - 1;
      if (key === '$capture') size.captures++;
      jsonSizeOf(part, size);
    }
  }
  return size;
}

function addText({ length }: string, size: JsonSize): void {
  size.parts += length / 100;
  size.characters += length + 1;
}

/** The maximum steps for one part of a pattern, which visits one key of an object but every element of an array. */
function stepsThrough(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length / CHARACTERS_PER_STEP;
  if (typeof value !== 'object' || value === null) return 1;
  const parts = Object.values(value).map(stepsThrough);
  if (Array.isArray(value)) return parts.reduce((total, steps) => total + steps, 1);
  // Some rules list an object's keys.
  return parts.length / 2 + Math.max(1, ...parts);
}

export function compilingBound(cases: JsonSize): number {
  return (cases.parts * STEPS_PER_COMPILED_PART) / STEPS_PER_COST;
}

/** For a batch, `value` is the array of all its values. */
export function matchingBound(cases: JsonSize, value: unknown, reportsEachCase: boolean): number {
  const { parts, characters } = jsonSizeOf(value);
  const tests = cases.parts * stepsThrough(value) * (reportsEachCase ? STEPS_PER_REPORT : 1);
  const copies = cases.captures * (parts * 4 + characters / 5);
  return (tests + copies) / STEPS_PER_COST;
}
