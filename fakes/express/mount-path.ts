/* Express 4 keeps only the compiled form of a mount path, such as ^\/users(?:\/([^/]+?))\/?(?=\/|$). */

const END = String.raw`\/?(?=\/|$)`;

/** The pattern of a parameter that has none of its own, in each version of path-to-regexp 0.1. */
const ANY_SEGMENT = /^(?:\[\^\\?\/(?:\\?\.)?\]\+\?|\(\?:\(\?!\\?\/\|.*\)\.\)\+\?)$/;

/** The paths as they were written, or the expression itself if the mount path was one. */
export function writtenMountPaths(regexp: RegExp, keys: { name: string | number }[]): (string | RegExp)[] {
  if (!regexp.source.endsWith(END)) return [regexp];
  const names = keys.map(({ name }) => name).filter((name) => typeof name === 'string');
  const sources = regexp.source.split(END).slice(0, -1);
  return sources.map((source) => decompile(source.replace(/^\|?\^/, ''), names));
}

function decompile(source: string, names: string[]): string {
  let path = '';
  let rest = source;
  while (rest !== '') {
    const parameter = /^\(\?:((?:\\[/.])*)\(/.exec(rest);
    if (parameter && names.length > 0) {
      const end = endOfGroup(rest);
      const pattern = rest.slice(parameter[0].length, end - 2);
      path += `${unescape(parameter[1])}:${names.shift()}`;
      if (!ANY_SEGMENT.test(pattern)) path += `(${asWritten(pattern)})`;
      rest = rest.slice(end);
    } else {
      const [token] = /^(?:\(\.\*\)|\\?[^])/.exec(rest)!;
      path += token === '(.*)' ? '*' : unescape(token);
      rest = rest.slice(token.length);
    }
  }
  return path;
}

/** The index just after the group that `source` starts with. */
function endOfGroup(source: string): number {
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (depth === 0) return index + 1;
  }
  return source.length;
}

function unescape(text: string): string {
  return text.replace(/\\([/.])/g, '$1');
}

function asWritten(pattern: string): string {
  return pattern.replaceAll('\\/', '/').replaceAll('(.*)', '*');
}
