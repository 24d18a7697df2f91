import { isDeepStrictEqual } from 'node:util';

/** Words for people may change. A later release may also add fields and warnings, but drops none. */
export function isAlike(before, now, key?) {
  if (key === 'message' || key === 'detail') return typeof now === typeof before;
  if (key === 'warnings' && Array.isArray(now))
    return before.every((warning) => now.some((each) => isAlike(warning, each)));
  const holdsUsersData = ['data', 'result', 'captures', 'named'].includes(key);
  if (holdsUsersData || typeof before !== 'object' || !before || !now) return isDeepStrictEqual(before, now);
  if (Array.isArray(before) && before.length !== now.length) return false;
  return Object.entries(before).every(([name, part]) => part === undefined || isAlike(part, now[name], name));
}
