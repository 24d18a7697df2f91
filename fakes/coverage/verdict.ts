import type { Row } from './rows';

/** How far a route's tests got. `onlyErrors` counts as tested, except under `--strict`. */
export type Verdict = 'noRequest' | 'noAction' | 'onlyDenied' | 'onlyErrors' | 'succeeded';

export function verdictOf({ calls, actionCalls, statuses }: Row): Verdict {
  if (actionCalls === 0) return calls === 0 ? 'noRequest' : 'noAction';
  // A wrapper around the action may have sent these, and it is the route's last function.
  const isOnlyDenied = statuses.length > 0 && statuses.every((status) => status === 401 || status === 403);
  if (isOnlyDenied) return 'onlyDenied';
  return statuses.some((status) => status < 400) ? 'succeeded' : 'onlyErrors';
}

export function hasSucceeded(row: Row): boolean {
  return verdictOf(row) === 'succeeded';
}

export function isTested(row: Row): boolean {
  return hasSucceeded(row) || verdictOf(row) === 'onlyErrors';
}
