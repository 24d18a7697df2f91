import type { UnroutedRequest } from './log';
import type { Row } from './rows';
import type { Summary } from './summary';
import { hasSucceeded, isTested, type Verdict, verdictOf } from './verdict';

const HEADINGS = ['method', 'path', 'calls', 'action', 'statuses'];
const NUMBER_COLUMNS = [2, 3];
// The path column grows no wider than this, so that one long path does not stretch every row.
const MAX_COLUMN_WIDTH = 50;
const MAX_UNROUTED = 20;

const NO_ROUTES =
  'No request reached an Express app with routes. A server in another process is seen only if it inherits the environment of the tests.';

const RED = 31;
const YELLOW = 33;

const MARKS: Record<Exclude<Verdict, 'succeeded'>, { sign: string; color: number; reason: string }> = {
  noRequest: { sign: '✗', color: RED, reason: 'no request' },
  noAction: { sign: '✗', color: RED, reason: 'action never ran' },
  onlyDenied: { sign: '✗', color: RED, reason: 'only 401 or 403' },
  onlyErrors: { sign: '!', color: YELLOW, reason: 'no status below 400' },
};

export interface TableOptions {
  hasColors?: boolean;
  /** Leaves out the rows that need no work. */
  onlyUntested?: boolean;
}

/** The report for a terminal. Its last line is the total, or says why there is none. */
export function printTable({ rows, unrouted, notes, gaps }: Summary, options: TableOptions): string {
  const stopped = unrouted.filter(({ isStopped }) => isStopped);
  const unmatched = unrouted.filter(({ isStopped }) => !isStopped);
  const remarks = [
    ...requestLines('Requests that were stopped by middleware:', stopped),
    ...requestLines('Requests that reached no route:', unmatched),
    ...notes,
    ...gaps,
  ].map(printable);
  if (rows.length === 0) return ['', ...remarks, NO_ROUTES, ''].join('\n');

  const shown = options.onlyUntested ? rows.filter((row) => !hasSucceeded(row)) : rows;
  return ['', ...tableLines(shown, options), ...remarks, totalOf(rows, gaps), ''].join('\n');
}

function tableLines(rows: Row[], { hasColors }: TableOptions): string[] {
  if (rows.length === 0) return [];
  const [heading, ...lines] = aligned([HEADINGS, ...rows.map(cellsOf)]);
  const marked = rows.map((row, i) => {
    const verdict = verdictOf(row);
    if (verdict === 'succeeded') return `  ${lines[i]}`.trimEnd();
    const { sign, color, reason } = MARKS[verdict];
    const line = `${sign} ${lines[i]}  ${reason}  ${printable(row.source ?? '')}`.trimEnd();
    return hasColors ? `\x1b[${color}m${line}\x1b[39m` : line;
  });
  return [`  ${heading}`.trimEnd(), ...marked, ''];
}

function totalOf(rows: Row[], gaps: string[]): string {
  const tested = rows.filter(isTested).length;
  const doubt = gaps.length > 0 ? ', but the list may be incomplete' : '';
  const percent = Math.floor((100 * tested) / rows.length);
  return `${tested} of ${rows.length} routes tested (${percent}%)${doubt}`;
}

function requestLines(heading: string, requests: UnroutedRequest[]): string[] {
  if (requests.length === 0) return [];
  const shown = requests.slice(0, MAX_UNROUTED);
  const lines = shown.map(({ method, path, status }) => `  ${method.toUpperCase()} ${path} ${status}`);
  if (requests.length > MAX_UNROUTED) lines.push(`  and ${requests.length - MAX_UNROUTED} more`);
  return [heading, ...lines, ''];
}

function aligned(table: string[][]): string[] {
  const widths = HEADINGS.map((_, column) => {
    const widest = table.reduce((most, cells) => Math.max(most, cells[column].length), 0);
    return Math.min(MAX_COLUMN_WIDTH, widest);
  });
  const pad = (cell: string, column: number) =>
    NUMBER_COLUMNS.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return table.map((cells) => cells.map(pad).join('  '));
}

function cellsOf({ method, path, file, calls, actionCalls, statuses }: Row): string[] {
  const place = file === undefined ? path : `${path} (${file})`;
  return [method.toUpperCase(), printable(place), String(calls), String(actionCalls), statuses.join(' ')];
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}
