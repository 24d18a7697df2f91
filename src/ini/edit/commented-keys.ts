import { startOfNextLine } from '../read/lines';

const COMMENTED_HEADER = /^[ \t]*[#;]+[ \t]*\[[^\]\r\n]*\][ \t]*$/m;
const COMMENTED_KEY = /^[ \t]*[#;]+[ \t]*(?![ \t#;])([^=\r\n]{1,200})=/gm;

/**
 * Stock files show a default as a comment, such as `#port = 80`. For each such key between two offsets, this gives
 * where the line after it starts. What follows a header that is commented out belongs to another section.
 */
export function commentedKeysIn(
  text: string,
  start: number,
  end: number,
  identityOf: (key: string) => string,
) {
  const [own] = text.slice(start, end).split(COMMENTED_HEADER, 1);
  const places = new Map<string, number>();
  for (const { 1: key, index } of own.matchAll(COMMENTED_KEY))
    places.set(identityOf(key.trimEnd()), startOfNextLine(text, start + index));
  return places;
}
