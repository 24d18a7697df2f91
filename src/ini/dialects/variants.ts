import type { DialectName } from '../types';
import { pathOf } from './by-filename';
import { defaultDialect } from './default';
import { troubleWithQuotes } from './default-troubles';
import type { Dialect, Trouble, Written } from './interface';
import { phpIniDialect } from './php';
import { alembicDialect, platformioDialect, withPercentWarning } from './python';

/* Files whose program needs a setting or two of a dialect changed, and no dialect of its own. */

/** For a file of `key=value` lines that is not INI. `fits` takes the spellings that its format reads as given. */
function lookAlike(fits: RegExp, special: RegExp): Dialect {
  const troubleWith = (written: Written): Trouble | undefined => {
    const { spelling, value } = written;
    if (/^(["']).*\1$/.test(value)) return troubleWithQuotes(written);
    if (fits.test(spelling)) return undefined;
    return {
      code: 'not_ini',
      character: special.exec(value)?.[0] ?? spelling.charAt(0),
      effect: "may need quotes or an escape in this file's format, which is not INI",
      advice: 'Quote it yourself, with raw=true',
    };
  };
  return { ...defaultDialect, troubleWith };
}

const shell = lookAlike(
  /^(?:[\w./:@%+,=-]*|"[^"$`\\]*"|'[^']*')$/,
  /["$`\\']|[^\w./:@%+,=-](?![^]*["$`\\'])/,
);
const postgresql = lookAlike(/^(?:[a-z_]\w*|-?\d+(?:\.\d+|[a-z]*)|'[^'\\]*')$/i, /\W/);
const toml = lookAlike(/^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?|"[^"\\]*"|'[^']*')$/, /["\\]/);
const properties = lookAlike(/^(?!["'])[!-[\]-~][ -[\]-~]*$/, /[^ -[\]-~]/);

/** These programs take all that follows the `=`, so no character of a value needs care. */
const literal: Dialect = {
  ...defaultDialect,
  spellings: (value) =>
    /^["']/.test(value) || value !== value.trim() ? defaultDialect.spellings(value, '') : [value],
  troubleWith: troubleWithQuotes,
};

/** The first match wins. */
const VARIANTS: [DialectName, RegExp, Dialect][] = [
  // PHP itself loads these, as opposed to a script that parses them.
  [
    'php',
    /\/(?:php(?:-\w+)?\.ini(?:-\w+)?|\.user\.ini|(?:conf\.d|php\.d|mods-available)\/[^/]+\.ini)$/,
    phpIniDialect,
  ],
  ['python', /\/alembic\.ini$/, alembicDialect],
  ['python', /\/platformio\.ini$/, platformioDialect],
  ['python', /\/(?:setup\.cfg|\.?pylintrc)$/, withPercentWarning],
  // Ansible rejects a file that has a key twice.
  ['default', /\/\.?ansible\.cfg$/, { ...defaultDialect, lastLineWins: true }],
  ['default', /\/(?:\.?rclone\.conf|sssd\.conf|\.?odbc(?:inst)?\.ini)$/, literal],
  [
    'default',
    /\.env$|\/\.env\.[^/]+$|\/etc\/(?:default|sysconfig)\/|\/etc\/environment$|\/os-release$|\.sh$/,
    shell,
  ],
  ['default', /\/postgresql(?:\.auto)?\.conf$|\/postgresql\/.*\/conf\.d\//, postgresql],
  ['default', /\.toml$/, toml],
  ['default', /\.properties$/, properties],
];

export function variantFor(name: DialectName, filename?: string): Dialect | undefined {
  const path = pathOf(filename);
  return VARIANTS.find(([base, pattern]) => base === name && pattern.test(path))?.[2];
}
