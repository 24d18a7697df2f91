/*
 * Compares Express's paths with OpenAPI's. Each is turned into shapes, in which parameters have lost their names.
 * As in Express, letter case and a last slash count for nothing.
 */

const PARAMETER = '\0';
/** Any number of segments. */
const WILDCARD = '\x01';

/** Express 4's `:id(\d+)?`, and Express 5's `:"id"`. */
const EXPRESS_PARAMETER = /([/.]?)(?<!\\):(?:[\w$]+|"[^"]*")(?:\((?:[^()]|\([^()]*\))*\))?([?*+]?)/g;
/** Such a path is shown as its source, which only a request's URL can tell more of. */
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

/** Whether they are the same path. OpenAPI has only a parameter to stand for a wildcard. */
export function isSameShape(ofRoute: string, ofOperation: string): boolean {
  return ofRoute.replaceAll(WILDCARD, PARAMETER) === ofOperation;
}

/** A test of whether a shape takes a URL's path, or all that a narrower shape takes. */
export function matcherOf(shape: string): (path: string) => boolean {
  const escaped = shape.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replaceAll(PARAMETER, '[^/]+').replaceAll(WILDCARD, '.*')}$`);
  return (path) => pattern.test(normalized(path));
}

/** Of the shapes that take a URL, the one with the most fixed text is meant. */
export function fixedLengthOf(shape: string): number {
  return shape.replaceAll(PARAMETER, '').length;
}

function normalized(path: string): string {
  return path.toLowerCase().replace(/\/+/g, '/').replace(/\/$/, '');
}
