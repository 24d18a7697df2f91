import { METHODS } from 'http';
import { UNKNOWN_MOUNT } from '../express/route-table';
import type { Entry } from './log';
import { type Row, rowsOf } from './rows';

export interface Summary {
  rows: Row[];
  /** The requests that reached no route, each once, as a method, a path and a status. */
  unrouted: string[];
  notes: string[];
  /** Why there may be routes that are not among the rows. */
  gaps: string[];
}

const UNKNOWN_MOUNTS = `${UNKNOWN_MOUNT} stands for a mount path that this Express does not keep. To see it, run: npm update router`;

export function summarize(entries: Entry[], ignored: string[]): Summary {
  const { rows: all, fixtures } = rowsOf(entries);
  const matchers = ignored.map(matcherFor);
  const isIgnored = (route: RouteName) => matchers.some((matches) => matches(route));
  const rows = all.filter((row) => !isIgnored(row));

  const notes = entries.flatMap((entry) => ('note' in entry ? entry.note : []));
  if (rows.some(({ path }) => path.includes(UNKNOWN_MOUNT))) notes.push(UNKNOWN_MOUNTS);
  if (fixtures > 0) notes.push(`Left out: ${routes(fixtures)} that test files declare.`);
  if (ignored.length > 0) notes.push(`Ignored: ${routes(all.length - rows.length)}.`);

  // A pattern for all that is under a hidden router's path answers the doubt about it.
  const isAnswered = (mount?: string) => mount !== undefined && isIgnored({ method: '', path: `${mount}/*` });
  const gaps = entries.flatMap((entry) => ('gap' in entry && !isAnswered(entry.mount) ? entry.gap : []));
  const unrouted = entries.flatMap((entry) => ('unrouted' in entry ? entry.unrouted : []));
  return { rows, unrouted: [...new Set(unrouted)], notes: [...new Set(notes)], gaps: [...new Set(gaps)] };
}

export function testedAmong(rows: Row[]): number {
  return rows.filter(({ actionCalls }) => actionCalls > 0).length;
}

/** Whether at least this share of the routes is known to be tested. */
export function reaches({ rows, gaps }: Summary, percent: number): boolean {
  return rows.length > 0 && gaps.length === 0 && 100 * testedAmong(rows) >= percent * rows.length;
}

type RouteName = Pick<Row, 'method' | 'path'>;

/** A pattern is a path, or a method, a space and a path. `*` is any text. */
function matcherFor(pattern: string): (route: RouteName) => boolean {
  const [first, ...rest] = pattern.trim().split(/ +/);
  const hasMethod = rest.length > 0 && ['*', 'ALL', ...METHODS].includes(first.toUpperCase());
  const method = globOf(hasMethod ? first.toLowerCase() : '*');
  const path = globOf(hasMethod ? rest.join(' ') : pattern.trim());
  return (route) => method.test(route.method) && path.test(route.path);
}

function globOf(pattern: string): RegExp {
  const literals = pattern.split('*').map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${literals.join('.*')}$`);
}

function routes(count: number): string {
  return count === 1 ? '1 route' : `${count} routes`;
}
