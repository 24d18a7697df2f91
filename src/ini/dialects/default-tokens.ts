import { skipSpace, skipSpaceBack, startsComment } from '../read/lines';

export const INLINE_COMMENT = /[ \t][;#]/;
// `colour = #ff8800` is a value, so a hash that opens one needs a space after it too.
export const OPENING_COMMENT = /^(?:;|#(?:[ \t]|$))/;

/** Any Unicode space, because text pasted from a web page brings no-break ones. */
function isSpace(code: number): boolean {
  return code <= 32
    ? code === 32 || (code >= 9 && code <= 12)
    : code >= 0xa0 && /\s/.test(String.fromCharCode(code));
}

export function trimmedStart(text: string, start: number, end = text.length): number {
  return skipSpace(text, start, end, isSpace);
}

export function trimmedEnd(text: string, start: number, end: number): number {
  return skipSpaceBack(text, start, end, isSpace);
}

function onlyCommentFrom(line: string, from: number): boolean {
  return from === line.length || startsComment(line, trimmedStart(line, from));
}

/** A name may hold brackets, as in `[*.[ch]]`, so it runs to the first `]` that ends the line's content. */
export function headerName(line: string): string | undefined {
  for (let close = line.indexOf(']'); close >= 0; close = line.indexOf(']', close + 1)) {
    if (onlyCommentFrom(line, close + 1)) return line.slice(1, close).trim();
  }
  return undefined;
}

/** The length of the value if it is one quoted string, else 0. `"a";"b"` is a list and not a comment. */
export function lengthOfQuoted(value: string): number {
  const mark = value[0];
  const end = mark === '"' || mark === "'" ? value.indexOf(mark, 1) + 1 : 0;
  const isList = end > 0 && startsComment(value, end) && value.includes(mark, end);
  return end > 0 && !isList && onlyCommentFrom(value, end) ? end : 0;
}
