import type { Row } from './rows';
import { type Summary, testedAmong } from './summary';

const HEADINGS = ['method', 'path', 'calls', 'action', 'statuses'];
const NUMBER_COLUMNS = [2, 3];
// The path column grows no wider than this, so that one long path does not stretch every row.
const WIDEST_COLUMN = 50;
const MOST_UNROUTED = 20;

const NO_ROUTES =
  'No request reached an Express app with routes. A server in another process is seen only if it inherits the environment of the tests.';

/** The report for a terminal. Its last line is the total, or says why there is none. */
export function printTable({ rows, unrouted, notes, gaps }: Summary, hasColors: boolean): string {
  const remarks = [...unroutedLines(unrouted), ...notes, ...gaps].map(printable);
  if (rows.length === 0) return ['', ...remarks, NO_ROUTES, ''].join('\n');

  const [heading, ...lines] = aligned([HEADINGS, ...rows.map(cellsOf)]);
  const marked = rows.map(({ calls, actionCalls }, i) => {
    if (actionCalls > 0) return `  ${lines[i]}`.trimEnd();
    const line = `✗ ${lines[i]}  ${calls > 0 ? 'action never ran' : 'no request'}`;
    return hasColors ? `\x1b[31m${line}\x1b[39m` : line;
  });
  const tested = testedAmong(rows);
  const doubt = gaps.length > 0 ? ', but the list may be incomplete' : '';
  const percent = Math.floor((100 * tested) / rows.length);
  const total = `${tested} of ${rows.length} routes tested (${percent}%)${doubt}`;
  return ['', `  ${heading}`.trimEnd(), ...marked, '', ...remarks, total, ''].join('\n');
}

function unroutedLines(requests: string[]): string[] {
  if (requests.length === 0) return [];
  const lines = requests.slice(0, MOST_UNROUTED).map((request) => `  ${request}`);
  if (requests.length > MOST_UNROUTED) lines.push(`  and ${requests.length - MOST_UNROUTED} more`);
  return ['Requests that reached no route:', ...lines, ''];
}

function aligned(table: string[][]): string[] {
  const widths = HEADINGS.map((_, column) => {
    const widest = table.reduce((most, cells) => Math.max(most, cells[column].length), 0);
    return Math.min(WIDEST_COLUMN, widest);
  });
  const pad = (cell: string, column: number) =>
    NUMBER_COLUMNS.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return table.map((cells) => cells.map(pad).join('  '));
}

function cellsOf({ method, path, file, calls, actionCalls, statuses }: Row): string[] {
  const place = file === undefined ? path : `${path} (${file})`;
  return [method.toUpperCase(), printable(place), String(calls), String(actionCalls), statuses.join(' ')];
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}
