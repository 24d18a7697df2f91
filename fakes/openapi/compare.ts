import { COMPARED_METHODS, type Operation } from './operations';
import { isMiddleware, pair, type Pairing } from './pairing';
import type { SuiteRoute, Suite } from './suite';

/** Where a suite and a document differ. Each line starts with a method and a path. */
export interface Findings {
  untested: string[];
  undocumentedRoutes: string[];
  undocumentedStatuses: string[];
  undocumentedTypes: string[];
  /** Documented statuses that no test got. They do not fail the check. */
  unsentStatuses: string[];
  /** How many operations were compared. */
  operations: number;
  /** Set if no operation has a route, which usually means that the base path is wrong. */
  firstFullPath?: string;
}

export function compare(operations: Operation[], suite: Suite): Findings {
  const all = pair(operations, suite);
  const pairings = all.filter((pairing) => !isIgnored(pairing, suite));
  const documented = new Set(all.flatMap(({ routes }) => routes));
  const undocumented = suite.routes.filter((route) => !documented.has(route) && needsOperation(route, suite));
  const hasNoMatch =
    suite.routes.length > 0 && !all.some((pairing) => pairing.hasOwnRoute || isOperationTested(pairing));
  return {
    untested: pairings.filter((pairing) => !isOperationTested(pairing)).map(describeUntested),
    undocumentedRoutes: [...new Set(undocumented.map(nameOf))],
    undocumentedStatuses: pairings.flatMap(undocumentedStatuses),
    undocumentedTypes: pairings.flatMap(undocumentedTypes),
    unsentStatuses: pairings.filter(isOperationTested).flatMap(unsentStatuses),
    operations: pairings.length,
    firstFullPath: hasNoMatch ? operations[0].fullPaths[0] : undefined,
  };
}

/** A pattern may name the route, or the operation as the document has it. */
function isIgnored({ operation, routes, hasOwnRoute }: Pairing, suite: Suite): boolean {
  const { method, path, fullPaths } = operation;
  const names = [path, ...fullPaths].map((each) => ({ method, path: each }));
  return names.some(suite.isIgnored) || (hasOwnRoute && routes.every(suite.isIgnored));
}

function needsOperation(route: SuiteRoute, suite: Suite): boolean {
  return (
    [...COMPARED_METHODS, 'all'].includes(route.method) && !isMiddleware(route) && !suite.isIgnored(route)
  );
}

/** As for a route, a request that got 401 or 403, or that middleware stopped, does not count. */
function isOperationTested({ exchanges, routes, hasOwnRoute }: Pairing): boolean {
  return exchanges.some(({ acted, status }) => {
    if (status === 401 || status === 403) return false;
    const hasActed = acted.some((route) => routes.includes(route));
    // An operation with no route of its own may be served by middleware, or may only reach a catch-all 404
    // route.
    return hasOwnRoute ? hasActed : status < 400 || (hasActed && status !== 404);
  });
}

function describeUntested({ operation, routes }: Pairing): string {
  return routes.length > 0 ? nameOf(operation) : `${nameOf(operation)}  no route was seen for it`;
}

function responsesOf({ exchanges }: Pairing): { status: number; type?: string }[] {
  return exchanges.flatMap(({ response }) => response ?? []);
}

/** The key of `responses` that describes a status: its own, its range, or the default. */
function keyFor(status: number, { responses }: Operation): string | undefined {
  return [String(status), `${String(status)[0]}XX`, 'DEFAULT'].find((key) => responses.has(key));
}

function undocumentedStatuses(pairing: Pairing): string[] {
  const { operation } = pairing;
  const statuses = new Set(responsesOf(pairing).map(({ status }) => status));
  return lineFor(operation, [...statuses].filter((status) => !keyFor(status, operation)).sort());
}

function undocumentedTypes(pairing: Pairing): string[] {
  const { operation } = pairing;
  const lines = responsesOf(pairing).flatMap(({ status, type }) => {
    const types = operation.responses.get(keyFor(status, operation) ?? '') ?? [];
    if (type === undefined || types.length === 0 || types.some((range) => isWithin(type, range))) return [];
    return `${nameOf(operation)}  ${status} as ${type}, where the document has ${types.join(', ')}`;
  });
  return [...new Set(lines)].sort();
}

/** A range may have a star, as in `image/*` and `application/*+json`. */
function isWithin(type: string, range: string): boolean {
  const [start, ...rest] = range.split('*');
  return rest.length === 0 ? type === range : type.startsWith(start) && type.endsWith(rest.at(-1)!);
}

function unsentStatuses(pairing: Pairing): string[] {
  const { operation } = pairing;
  const sent = new Set(responsesOf(pairing).map(({ status }) => keyFor(status, operation)));
  return lineFor(
    operation,
    [...operation.responses.keys()].filter((key) => key !== 'DEFAULT' && !sent.has(key)),
  );
}

function lineFor(operation: Operation, statuses: (string | number)[]): string[] {
  return statuses.length > 0 ? [`${nameOf(operation)}  ${statuses.join(' ')}`] : [];
}

function nameOf({ method, path }: SuiteRoute): string {
  return `${method.toUpperCase()} ${path}`;
}
