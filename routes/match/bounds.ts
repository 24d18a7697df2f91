/* The most that linear patterns can cost. A step is about what it takes to compare two short values. */

const STEPS_PER_COST = 200_000;
const CHARACTERS_PER_STEP = 20;
/** To put a miss into words, or to write a result out. */
const STEPS_PER_REPORT = 16;
/** To translate a part of a pattern, and to file it under all the keys that the index may give it. */
const STEPS_PER_COMPILED_PART = 600;

/** The sizes of some cases, or of a value. */
export interface Size {
  /** Values at any depth. A hundred characters count as one more, and so does each dot in a key. */
  parts: number;
  characters: number;
  /** Keys and strings that make or use a capture, each of which may copy the whole value into the response. */
  captures: number;
}

export function sizeOf(json: unknown, size: Size = { parts: 0, characters: 0, captures: 0 }): Size {
  size.parts++;
  if (typeof json === 'string') {
    addText(json, size);
    if (json.startsWith('$')) size.captures++;
  } else if (Array.isArray(json)) {
    for (const element of json) sizeOf(element, size);
  } else if (typeof json === 'object' && json !== null) {
    for (const [key, part] of Object.entries(json)) {
      addText(key, size);
      size.parts += key.split('.').length - 1;
      if (key === '$capture') size.captures++;
      sizeOf(part, size);
    }
  }
  return size;
}

function addText({ length }: string, size: Size): void {
  size.parts += length / 100;
  size.characters += length + 1;
}

/** The most steps that one part of a pattern takes: it follows one key of an object, but every element of an array. */
function stepsThrough(value: unknown): number {
  if (typeof value === 'string') return 1 + value.length / CHARACTERS_PER_STEP;
  if (typeof value !== 'object' || value === null) return 1;
  const parts = Object.values(value).map(stepsThrough);
  if (Array.isArray(value)) return parts.reduce((total, steps) => total + steps, 1);
  // Some rules list an object's keys.
  return parts.length / 2 + Math.max(1, ...parts);
}

export function compilingBound(cases: Size): number {
  return (cases.parts * STEPS_PER_COMPILED_PART) / STEPS_PER_COST;
}

/** For a batch, `value` is the array of all its values. */
export function matchingBound(cases: Size, value: unknown, reportsEachCase: boolean): number {
  const { parts, characters } = sizeOf(value);
  const tests = cases.parts * stepsThrough(value) * (reportsEachCase ? STEPS_PER_REPORT : 1);
  const copies = cases.captures * (parts * 4 + characters / 5);
  return (tests + copies) / STEPS_PER_COST;
}
