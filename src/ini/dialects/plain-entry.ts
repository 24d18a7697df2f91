import { isAsciiSpace, skipSpace, skipSpaceBack } from '../read/lines';
import type { Entry } from './interface';

/** A bare key, or `key = value` with one pair of quotes taken off. `equals` may lie past the end. */
export function entryAt(text: string, start: number, equals: number, end: number): Entry {
  const valueEnd = skipSpaceBack(text, start, end, isAsciiSpace);
  const keyEnd = skipSpaceBack(text, start, Math.min(equals, valueEnd), isAsciiSpace);
  const valueStart = equals < end ? skipSpace(text, equals + 1, valueEnd, isAsciiSpace) : valueEnd;
  const mark = text.charCodeAt(valueStart);
  const quoted =
    (mark === 34 || mark === 39) && valueEnd - valueStart > 1 && text.charCodeAt(valueEnd - 1) === mark;
  const value = equals < end ? text.slice(valueStart + Number(quoted), valueEnd - Number(quoted)) : null;
  return { key: text.slice(start, keyEnd), value, quoted, start, keyEnd, valueStart, valueEnd };
}
