import { METHODS } from 'http';
import { UNKNOWN_MOUNT } from '../express/route-table';
import type { SuiteExchange, SuiteRoute, Suite } from '../openapi/suite';
import type { LogEntry, UnroutedRequest } from './log';
import { type Row, rowsOf } from './rows';
import { hasSucceeded, isTested } from './verdict';

export interface Summary {
  rows: Row[];
  /** The requests that reached no route, each once. Those that middleware stopped are among them. */
  unrouted: UnroutedRequest[];
  notes: string[];
  /** Why there may be routes that are not among the rows. */
  gaps: string[];
  suite: Suite;
}

const UNKNOWN_MOUNTS = `${UNKNOWN_MOUNT} stands for a mount path that this Express does not keep. A router that is mounted at several such paths has one set of rows for them all, so routes may be missing. To see them, run: npm update router`;

/** The methods for which frameworks add a route of their own to each path. */
const ADDED_METHODS = ['options', 'all'];

export function summarize(entries: LogEntry[], ignored: string[]): Summary {
  const { rows: all, rowsByKey, fixtures } = rowsOf(entries);
  const matchers = ignored.map(matcherFor);
  const isIgnored = (route: SuiteRoute) => matchers.some((matches) => matches(route));
  const rows = all.filter((row) => !isIgnored(row));

  const notes = entries.flatMap((entry) => ('note' in entry ? entry.note : []));
  if (rows.some(({ path }) => path.includes(UNKNOWN_MOUNT))) notes.push(UNKNOWN_MOUNTS);
  if (fixtures > 0) notes.push(`Left out: ${routes(fixtures)} that test files declare.`);
  notes.push(...ignoreAdvice(rows));
  if (ignored.length > 0) notes.push(`Ignored: ${routes(all.length - rows.length)}.`);

  // A hidden router is not a gap if `--ignore` covers everything under its path.
  const isMountIgnored = (mount?: string) =>
    mount !== undefined && isIgnored({ method: '', path: `${mount}/*` });
  const gaps = entries.flatMap((entry) => ('gap' in entry && !isMountIgnored(entry.mount) ? entry.gap : []));
  const requests = entries.flatMap((entry) => ('unrouted' in entry ? entry.unrouted : []));
  const unrouted = [...new Map(requests.map((request) => [JSON.stringify(request), request])).values()];
  const suite = {
    routes: [...new Set(rowsByKey.values())],
    exchanges: exchangesOf(entries, rowsByKey),
    isIgnored,
  };
  return { rows, unrouted, notes: [...new Set(notes)], gaps: [...new Set(gaps)], suite };
}

function exchangesOf(entries: LogEntry[], rowsByKey: Map<string, Row>): SuiteExchange[] {
  const rowsFor = (keys: string[]) => keys.flatMap((key) => rowsByKey.get(key) ?? []);
  return entries.flatMap((entry) => {
    if (!('exchange' in entry)) return [];
    const { reached, acted } = entry.exchange;
    const exchange = { ...entry.exchange, reached: rowsFor(reached), acted: rowsFor(acted) };
    // Leaves out a request that reached only routes that a test has declared.
    return exchange.reached.length === 0 && reached.length > 0 ? [] : exchange;
  });
}

/** Suggests `--ignore` for a method that is untested on several paths, and on at least half of them. */
function ignoreAdvice(rows: Row[]): string[] {
  const paths = new Set(rows.filter(({ method }) => !ADDED_METHODS.includes(method)).map(({ path }) => path));
  const untested = rows.filter((row) => !isTested(row) && paths.has(row.path));
  const methods = ADDED_METHODS.filter((added) => {
    const count = untested.filter(({ method }) => method === added).length;
    return count >= Math.max(2, paths.size / 2);
  });
  if (methods.length === 0) return [];
  const names = methods.map((method) => method.toUpperCase());
  const options = names.map((name) => `--ignore "${name} *"`).join(' ');
  return [
    `If a framework adds the ${names.join(' and ')} routes to each path, leave them out with: ${options}`,
  ];
}

/** Whether at least this share of the routes is known to be tested. If `isStrict`, each must also have succeeded. */
export function reaches({ rows, gaps }: Summary, percent: number, isStrict = false): boolean {
  const passed = rows.filter(isStrict ? hasSucceeded : isTested);
  return rows.length > 0 && gaps.length === 0 && 100 * passed.length >= percent * rows.length;
}

/** A pattern is a path, or a method, a space and a path. `*` is any text, and OpenAPI's `{id}` any parameter. */
function matcherFor(pattern: string): (route: SuiteRoute) => boolean {
  const [first, ...rest] = pattern.trim().split(/ +/);
  const hasMethod = rest.length > 0 && ['*', 'ALL', ...METHODS].includes(first.toUpperCase());
  const method = globOf(hasMethod ? first.toLowerCase() : '*');
  const path = globOf(hasMethod ? rest.join(' ') : pattern.trim());
  return (route) => method.test(route.method) && path.test(route.path);
}

function globOf(pattern: string): RegExp {
  const literals = pattern.split('*').map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  const source = literals.join('.*').replace(/\\\{\w+\\\}/g, '(?:$&|:\\w+)');
  return new RegExp(`^${source}$`);
}

function routes(count: number): string {
  return count === 1 ? '1 route' : `${count} routes`;
}
