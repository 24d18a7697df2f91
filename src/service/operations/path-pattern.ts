/* Reads a path in Express's syntax: `:name`, `*name`, and optional parts in braces. */

const PARAMETER = /[:*](\w+)/g;

export function parameterNamesOf(path: string): string[] {
  return Array.from(path.matchAll(PARAMETER), ([, name]) => name);
}

/** The path with all its optional parts, and with each parameter replaced. */
export function fillPath(path: string, valueOf: (name: string) => string): string {
  return path.replace(/[{}]/g, '').replace(PARAMETER, (_, name: string) => valueOf(name));
}

/** A regular expression that matches the path even if its parameters are empty. It has a group for each parameter. */
export function loosePatternOf(path: string): RegExp {
  const source = path.replace(/\/?[:*]\w+|[^\w/]/g, (token) => {
    if (token.startsWith('/:')) return '(?:/([^/]*))?';
    if (token.startsWith('/*')) return '(?:/(.*))?';
    if (token.length > 1) return '([^/]*)';
    if (token === '{') return '(?:';
    if (token === '}') return ')?';
    return `\\${token}`;
  });
  return new RegExp(`^${source}/?$`, 'i');
}
