import { relative } from 'path';
import { UNKNOWN_MOUNT } from '../express/route-table';
import type { LogEntry, RouteEntry } from './log';
import { sourceLinesOf } from './source-lines';

export interface Row {
  method: string;
  path: string;
  /** Requests that reached the route. */
  calls: number;
  /** Requests that reached its last function. */
  actionCalls: number;
  statuses: number[];
  /** The `file:line` of its action in the source, if that was asked for and is known. */
  source?: string;
  /** Where its action is declared. It is given only if the method and the path do not tell which route this is. */
  file?: string;
}

const TEST_FILE = /(?:^|\/)(?:tests?|specs?|e2e|__tests__)(?:\/|\.\w+$)|[._-](?:test|spec)\.\w+$/;

/** Adds up the logs of all the processes. The rows are in the order of their paths. */
export function rowsOf(entries: LogEntry[]): { rows: Row[]; rowsByKey: Map<string, Row>; fixtures: number } {
  const tables = entries.flatMap((entry) => ('routes' in entry ? [entry.routes] : []));
  const routes = projectRoutesIn(tables);
  const split = new Set(entries.flatMap((entry) => ('split' in entry ? entry.split : [])));
  const rowsByKey = emptyRows(routes, split);
  for (const entry of entries) count(entry, rowsByKey);
  for (const [key, { file, line }] of sourceLinesOf(entries)) {
    const row = rowsByKey.get(key);
    if (row) row.source ??= `${inProject(file)}:${line}`;
  }

  const rows = [...new Set(rowsByKey.values())];
  rows.sort((a, b) => compareText(a.path, b.path) || compareText(a.method, b.method));
  const fixtures = new Set(tables.flat().flatMap(({ key, row }) => (rowsByKey.has(key) ? [] : row)));
  return { rows: withFilesWhereNeeded(rows), rowsByKey, fixtures: fixtures.size };
}

/** Leaves out the routes that tests declare, unless the suite has no other routes. */
function projectRoutesIn(tables: RouteEntry[][]): RouteEntry[] {
  const withOwnActions = tables.flatMap(withoutFixtures);
  const addedByProject = withOwnActions.filter(({ registrar }) => !isTestFile(registrar));
  if (addedByProject.length > 0) return addedByProject;
  return withOwnActions.length > 0 ? withOwnActions : tables.flat();
}

/** A router is a fixture if test files declare all its actions. One stubbed action does not make it a fixture. */
function withoutFixtures(table: RouteEntry[]): RouteEntry[] {
  const ownRouters = new Set(
    table.filter(({ files }) => !isTestFile(files.at(-1))).map(({ router }) => router),
  );
  return table.filter(({ router }) => ownRouters.has(router));
}

function isTestFile(file: string | undefined): boolean {
  return file !== undefined && TEST_FILE.test(inProject(file));
}

function inProject(file: string): string {
  return relative(process.cwd(), file).replaceAll('\\', '/');
}

/**
 * Creates the rows. A route of a router that was tested alone shares the row of the app that mounts the router,
 * if there is exactly one such row.
 */
function emptyRows(routes: RouteEntry[], split: Set<string>): Map<string, Row> {
  const rowsByKey = new Map<string, Row>();
  const rowsByName = new Map<string, Row>();
  const mountedRows = new Map<string, Set<Row>>();
  for (const route of routes.toSorted((a, b) => Number(a.isUnmounted) - Number(b.isUnmounted))) {
    const { key, method, path, origin, isUnmounted, files } = route;
    const name = split.has(route.row) ? key : route.row;
    const mounted = mountedRows.get(origin) ?? new Set();
    const shared = isUnmounted && mounted.size === 1 ? [...mounted][0] : undefined;
    const file = files.map(inProject).at(-1);
    const empty: Row = { method, path, calls: 0, actionCalls: 0, statuses: [], file };
    const row = rowsByName.get(name) ?? shared ?? empty;
    rowsByName.set(name, row);
    rowsByKey.set(key, row);
    if (isUnmounted) continue;
    mounted.add(row);
    mountedRows.set(origin, mounted);
  }
  return rowsByKey;
}

function count(entry: LogEntry, rowsByKey: Map<string, Row>): void {
  const row = 'key' in entry && rowsByKey.get(entry.key);
  if (!row) return;
  if (entry.event === 'call') row.calls++;
  else if (entry.event === 'action') row.actionCalls++;
  else row.statuses = [...new Set([...row.statuses, entry.event])].sort((a, b) => a - b);
}

function withFilesWhereNeeded(rows: Row[]): Row[] {
  const nameOf = ({ method, path }: Row) => `${method} ${path}`;
  return rows.map((row) => {
    const { file = 'no file', ...rest } = row;
    const alike = rows.filter((other) => nameOf(other) === nameOf(row));
    if (alike.length === 1 && !row.path.includes(UNKNOWN_MOUNT)) return rest;
    const inSameFile = alike.filter((other) => other.file === row.file);
    return { ...rest, file: inSameFile.length === 1 ? file : `${file} #${inSameFile.indexOf(row) + 1}` };
  });
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
