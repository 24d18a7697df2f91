import { UNKNOWN_MOUNT } from '../express/route-table';
import type { Row } from './rows';

const HEADINGS = ['method', 'path', 'calls', 'action', 'statuses'];
const NUMBER_COLUMNS = [2, 3];
// The path column grows no wider than this, so that one long path does not stretch every row.
const WIDEST_COLUMN = 50;

const NO_ROUTES =
  'No request reached an Express app with routes. A server in another process is seen only if it inherits the environment of the tests.';
const UNKNOWN_MOUNTS = `${UNKNOWN_MOUNT} stands for a mount path that this Express does not keep. Version 2.3 of its router package does.`;

/** The report for a terminal. Its last line is the total, or says why there is none. */
export function printTable(rows: Row[], notes: string[], hasColors: boolean): string {
  if (rows.length === 0) return ['', ...notes.map(printable), NO_ROUTES, ''].join('\n');
  const cells = [HEADINGS, ...rows.map(cellsOf)];
  const widths = HEADINGS.map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    ),
  );
  const [heading, ...lines] = cells.map((row) =>
    row
      .map((cell, column) => cell[NUMBER_COLUMNS.includes(column) ? 'padStart' : 'padEnd'](widths[column]))
      .join('  '),
  );
  const marked = rows.map(({ calls, actionCalls }, i) => {
    if (actionCalls > 0) return `  ${lines[i]}`.trimEnd();
    const line = `✗ ${lines[i]}  ${calls > 0 ? 'action never ran' : 'no request'}`;
    return hasColors ? `\x1b[31m${line}\x1b[39m` : line;
  });
  const remarks = rows.some(({ path }) => path.includes(UNKNOWN_MOUNT)) ? [...notes, UNKNOWN_MOUNTS] : notes;
  const tested = rows.filter(({ actionCalls }) => actionCalls > 0).length;
  const total = `${tested} of ${rows.length} routes tested (${Math.floor((100 * tested) / rows.length)}%)`;
  return ['', `  ${heading}`.trimEnd(), ...marked, '', ...remarks.map(printable), total, ''].join('\n');
}

function cellsOf({ method, path, calls, actionCalls, statuses }: Row): string[] {
  return [method.toUpperCase(), printable(path), String(calls), String(actionCalls), statuses.join(' ')];
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}
