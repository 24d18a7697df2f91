import type { Entry, RouteEntry } from './log';

export interface Row {
  method: string;
  path: string;
  /** Requests that reached the route. */
  calls: number;
  /** Requests that reached its last function. */
  actionCalls: number;
  statuses: number[];
}

/** Adds up the logs of all the processes. The rows are in the order of their paths. */
export function summarize(entries: Entry[]): { rows: Row[]; notes: string[] } {
  const rowsByKey = emptyRows(entries.flatMap((entry) => ('routes' in entry ? entry.routes : [])));
  const notes = new Set<string>();
  for (const entry of entries) {
    if ('note' in entry) notes.add(entry.note);
    else if ('call' in entry) rowsByKey.get(entry.call)!.calls++;
    else if ('actionCall' in entry) rowsByKey.get(entry.actionCall)!.actionCalls++;
    else if ('answered' in entry) {
      const row = rowsByKey.get(entry.answered)!;
      row.statuses = [...new Set([...row.statuses, entry.status])].sort((a, b) => a - b);
    }
  }
  const rows = [...new Set(rowsByKey.values())].sort(
    (a, b) => compare(a.path, b.path) || compare(a.method, b.method),
  );
  return { rows, notes: [...notes] };
}

/** An action that was looked up on a router alone counts for the app that mounts it, if just one row can be meant. */
function emptyRows(routes: RouteEntry[]): Map<string, Row> {
  const rowsByKey = new Map<string, Row>();
  const mountedRows = new Map<string, Set<Row>>();
  for (const route of routes.toSorted((a, b) => Number(a.isUnmounted) - Number(b.isUnmounted))) {
    const { key, method, path, origin, isUnmounted } = route;
    const mounted = mountedRows.get(origin) ?? new Set();
    const shared = isUnmounted && mounted.size === 1 ? [...mounted][0] : undefined;
    const row = rowsByKey.get(key) ?? shared ?? { method, path, calls: 0, actionCalls: 0, statuses: [] };
    rowsByKey.set(key, row);
    if (!isUnmounted) mountedRows.set(origin, mounted.add(row));
  }
  return rowsByKey;
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
