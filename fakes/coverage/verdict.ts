import type { Row } from './rows';

/** How far a route's tests got. `onlyErrors` counts as tested, except under `--strict`. */
export type Verdict = 'noRequest' | 'noAction' | 'onlyDenied' | 'onlyErrors' | 'succeeded';

export function verdictOf({ calls, actionCalls, statuses }: Row): Verdict {
  if (actionCalls === 0) return calls === 0 ? 'noRequest' : 'noAction';
  // An authentication wrapper counts as the action, so it may have sent these without calling the real one.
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
