import fc from 'fast-check';

/*
 * Generators of text that grows. Each generates a function from a size to a text, so that the search can try one
 * shape at many sizes. They write JSON as text, since JavaScript's numbers cannot hold the long ones.
 */

/** Two parts of this length still fit in a body that is parsed on the main thread. */
const LONGEST_PART = 7000;
const DEEPEST = 45;

/** Stands for the position in the nearest list or chain, so that its items can differ. */
const POSITION = '#';
/** Marks where the next level of a nested value goes. */
const INNER = '@';

export const fixed = (texts) => texts.map((text) => () => text);
export const oneOf = (...texts) => fixed(fc.constantFrom(...texts));
export const words = (text) => oneOf(...text.split(' '));
export const quoted = (texts) => texts.map((textAt) => (size) => JSON.stringify(textAt(size)));

export function template(parts, ...holes) {
  const fill = (texts, size) => String.raw({ raw: parts }, ...texts.map((textAt) => textAt(size)));
  return fc.tuple(...holes).map((texts) => (size) => fill(texts, size));
}

export const growing = fc.constant((size) => size);
export const few = fc.constantFrom(1, 1, 2, 3).map((count) => () => count);
const many = fc.constantFrom(10, 40, 300, 3000).map((count) => () => count);
export const anyCount = fc.oneof(
  { arbitrary: growing, weight: 4 },
  { arbitrary: few, weight: 4 },
  { arbitrary: many, weight: 1 },
);

export const numbered = (text, position) => text.replaceAll(POSITION, position);

/** Numbered copies of a text, as many as fit. */
export function copiesOf(text, count, longest = LONGEST_PART) {
  const length = Math.min(count, Math.ceil(longest / (text.length + 1)));
  return Array.from({ length }, (_, i) => numbered(text, i));
}

export function repeated(units, { count = anyCount, separator = '', longest = LONGEST_PART } = {}) {
  return fc.tuple(units, count).map(
    ([unitAt, countAt]) =>
      (size) =>
        copiesOf(unitAt(size), countAt(size), longest).join(separator),
  );
}

export const items = (units, options = {}) => repeated(units, { ...options, separator: ',' });
export const listed = (units, options = {}) => template`[${items(units, options)}]`;

/** A few texts that are generated one by one, and so differ in shape. */
export function several(units, { minLength = 1, maxLength = 3, separator = ',' } = {}) {
  return fc
    .array(units, { minLength, maxLength })
    .map((texts) => (size) => texts.map((textAt) => textAt(size)).join(separator));
}

/** Wraps a leaf in one or two kinds of level in turn. A level with two `@` marks makes a binary tree. */
export function nested(levels, leaves, depths = growing) {
  const cycles = fc.array(levels, { minLength: 1, maxLength: 2 });
  return fc.tuple(cycles, leaves, depths).map(([cycle, leafAt, depthAt]) => (size) => {
    const texts = cycle.map((levelAt) => levelAt(size));
    let text = leafAt(size);
    for (let depth = 0; depth < Math.min(depthAt(size), DEEPEST); depth++) {
      const parts = numbered(texts[depth % texts.length], depth).split(INNER);
      if (text.length * (parts.length - 1) > LONGEST_PART) break;
      text = parts.join(text);
    }
    return text;
  });
}
