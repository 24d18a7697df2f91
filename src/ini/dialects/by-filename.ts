import type { DialectName } from '../types';

const UNITS =
  'service|socket|timer|mount|automount|swap|path|slice|scope|target|device|network|netdev|link|nspawn';

/*
 * What a file's name says about it. The expressions see a path in lower case, with forward slashes and a
 * leading slash.
 */

/**
 * For these file names, an option that the dialect lacks is an error. Do not add names here: calls that pass
 * such an option for them would start to throw.
 */
const FIRST_OWNERS: [DialectName, RegExp][] = [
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

/** Tried in order. New names go here. */
const OWNERS: [DialectName, RegExp][] = [
  ...FIRST_OWNERS,
  ['supervisor', /\/supervisord?\.conf$|\/supervisord?(?:\/conf\.d|\.d)\/[^/]+\.(?:conf|ini)$/],
  ['fail2ban', /\/fail2ban\/(?:\w+\.d\/)?[^/]+\.(?:conf|local)$|\/jail\.local$/],
  ['dnf', /\.repo$|\/(?:dnf|yum)\.conf$/],
  ['aws', /\/\.aws\/(?:config|credentials)$/],
  ['php-fpm', /\/php-fpm\.conf$|\/(?:pool|php-fpm)\.d\/[^/]+\.conf$/],
  ['glib', /\.(?:desktop|nmconnection)$|\/networkmanager(?:\/conf\.d\/[^/]+)?\.conf$/],
  ['samba', /\/smb\.conf$/],
  ['go-ini', /\/grafana\.ini$|\/(?:gitea|forgejo)\/(?:.*\/)?app\.ini$/],
];

const SECRETS =
  /\/\.aws\/(?:config|credentials)$|\/\.(?:my\.cnf|npmrc|pypirc|s3cfg|boto|pg_service\.conf|odbc\.ini|rclone\.conf|env(?:\.(?!(?:example|sample|template|dist)$)[^/]+)?)$|\.nmconnection$|\/(?:rclone|sssd|sssd\/conf\.d\/[^/]+|wg\d+|wireguard\/[^/]+)\.conf$/;

// Only the end of a path says what a file is. Cutting it there also bounds the time that the patterns take.
const LONGEST_TAIL = 300;

export function pathOf(filename = ''): string {
  return `/${String(filename).slice(-LONGEST_TAIL).replaceAll('\\', '/').toLowerCase()}`;
}

export function dialectByFilename(filename?: string): DialectName {
  const path = pathOf(filename);
  return OWNERS.find(([, pattern]) => pattern.test(path))?.[0] ?? 'default';
}

export function hasAlwaysBeenKnown(filename?: string): boolean {
  const path = pathOf(filename);
  return FIRST_OWNERS.some(([, pattern]) => pattern.test(path));
}

export function isServiceDropIn(filename?: string): boolean {
  return /\.service\.d\/[^/]+\.conf$/.test(pathOf(filename));
}

export function holdsSecrets(filename: string): boolean {
  return SECRETS.test(pathOf(filename));
}
