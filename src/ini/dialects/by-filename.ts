import type { DialectName } from '../types';

const UNITS =
  'service|socket|timer|mount|automount|swap|path|slice|scope|target|device|network|netdev|link|nspawn';

/** Tried in order, on a lower-case path with forward slashes and one in front. */
const OWNERS: [DialectName, RegExp][] = [
  ['systemd', new RegExp(`\\.(?:${UNITS})(?:\\.d/[^/]+\\.conf)?$|/systemd/.*\\.conf$`)],
  ['mysql', /\/\.?my\.(?:cnf|ini)$|(?:mysql|mariadb|\/my\.cnf\.d\/).*\.cnf$/],
  [
    'python',
    /\/(?:(?:tox|platformio|pytest|\.?mypy|alembic|pip)\.ini|setup\.cfg|pip\.conf|\.?pylintrc|\.(?:flake8|coveragerc|pypirc))$/,
  ],
  ['git', /(?:\/gitconfig|\.gitconfig|\/\.gitmodules|[./]git\/config)$/],
  ['php', /\/(?:php(?:-\w+)?\.ini(?:-\w+)?|\.user\.ini)$|\/php[\d.]*(?:\.d)?\/.*\.ini$/],
  ['npm', /\/\.?npmrc$/],
  ['windows', /\.(?:inf|url)$|\/(?:desktop|win|system|boot)\.ini$/],
];

// Nothing further up a path says anything, and the patterns are not linear.
const LONGEST_TAIL = 300;

export function dialectByFilename(filename = ''): DialectName {
  const path = `/${String(filename).slice(-LONGEST_TAIL).replaceAll('\\', '/').toLowerCase()}`;
  return OWNERS.find(([, pattern]) => pattern.test(path))?.[0] ?? 'default';
}
