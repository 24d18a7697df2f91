/*
 * Compares Express's paths with OpenAPI's. Each is turned into shapes, which are paths without parameter names.
 * As in Express, letter case and a trailing slash are ignored.
 */

const PARAMETER = '\0';
/** Any number of segments. */
const WILDCARD = '\x01';

/** Express 4's `:id(\d+)?`, and Express 5's `:"id"`. */
const EXPRESS_PARAMETER = /([/.]?)(?<!\\):(?:[\w$]+|"[^"]*")(?:\((?:[^()]|\([^()]*\))*\))?([?*+]?)/g;
/** A path that is a regular expression counts as a wildcard, and is paired by the URLs of its requests. */
const REGULAR_EXPRESSION = /\/(?:\^|\\\/).*/;
const OPTIONAL_PART = /\{([^{}]*)\}/;

export function shapeOfOperation(path: string): string {
  return normalized(path.replace(/\{[^{}]*\}/g, PARAMETER));
}

/** A path with optional parts has a shape for each way to leave them out. */
export function shapesOfRoute(path: string): string[] {
  const withoutNames = path
    .replace(REGULAR_EXPRESSION, '/*')
    .replace(EXPRESS_PARAMETER, (_, lead: string, modifier: string) => {
      if (modifier === '?') return `{${lead}${PARAMETER}}`;
      return lead + (modifier ? WILDCARD : PARAMETER);
    })
    .replace(/\*\w*|\(\.\*\)|…/g, WILDCARD)
    .replaceAll('\\', '');
  return withAndWithoutOptions(withoutNames).map(normalized);
}

function withAndWithoutOptions(path: string): string[] {
  if (!OPTIONAL_PART.test(path)) return [path];
  return ['$1', ''].flatMap((replacement) => withAndWithoutOptions(path.replace(OPTIONAL_PART, replacement)));
}

export function hasWildcard(shape: string): boolean {
  return shape.includes(WILDCARD);
}

/** Whether they are the same path. OpenAPI has no wildcard, so a parameter stands for one. */
export function isSameShape(ofRoute: string, ofOperation: string): boolean {
  return ofRoute.replaceAll(WILDCARD, PARAMETER) === ofOperation;
}

/** Returns a function that tests whether the shape matches a URL's path, or covers a narrower shape. */
export function matcherOf(shape: string): (path: string) => boolean {
  const escaped = shape.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replaceAll(PARAMETER, '[^/]+').replaceAll(WILDCARD, '.*')}$`);
  return (path) => pattern.test(normalized(path));
}

/** The length of a shape without its parameters, by which the most specific match is chosen. */
export function fixedLengthOf(shape: string): number {
  return shape.replaceAll(PARAMETER, '').length;
}

function normalized(path: string): string {
  return path.toLowerCase().replace(/\/+/g, '/').replace(/\/$/, '');
}
