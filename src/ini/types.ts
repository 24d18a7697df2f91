/**
 * The rules by which a file is read and written. `default` reads most INI files and warns where it guesses,
 * and `strict` makes no guesses. The others follow the program that they are named after: `python` is
 * `configparser`, and `glib` is `GKeyFile`. See docs/reference/ini-dialects.md.
 */
export type DialectName =
  | 'default'
  | 'strict'
  | 'npm'
  | 'python'
  | 'git'
  | 'php'
  | 'systemd'
  | 'mysql'
  | 'windows'
  | 'supervisor'
  | 'fail2ban'
  | 'dnf'
  | 'aws'
  | 'php-fpm'
  | 'glib'
  | 'samba'
  | 'go-ini';

/**
 * A parsed value. It is a string unless the dialect or the `types` option converts it. A repeated key may be
 * an array, and a section is an object.
 */
export type IniValue = string | number | boolean | null | IniValue[] | IniData;

/** The keys and sections of a file, or the keys of one section, by name. */
export interface IniData {
  [name: string]: IniValue;
}

/** A single value to write or to look for. `null` stands for a key with no value. */
export type Scalar = string | number | bigint | boolean | null;

/**
 * The options of `Ini.parse`. An option that the dialect does not support throws `InvalidInputError`. With
 * `auto`, it selects `default` instead, except for most file names of `systemd`, `mysql`, `windows`,
 * `python`, `git`, `php` and `npm`.
 */
export interface ParseOptions {
  /** The rules to use. Defaults to `auto`: the dialect that `filename` suggests, or else `default`. */
  dialect?: DialectName | 'auto';
  /**
   * The file's name or path, such as `php.ini`, from which the dialect is chosen. The file is never opened.
   */
  filename?: string;
  /**
   * The encoding of bytes that have no byte-order mark, as a WHATWG label such as `shift_jis`. By default
   * UTF-8 and UTF-16 are detected, and anything else is read as Windows-1252, with a warning. It is ignored
   * for a string.
   */
  encoding?: string;
  /**
   * Ends a value at a `;` or `#` that follows a space. Defaults to `false`. Only for the `default` dialect.
   */
  inlineComments?: boolean;
  /**
   * What a repeated key becomes: an `array` of its values, its `last` or `first` value, or a parse `error`.
   * Defaults to `array`. Only for the dialects `default` and `strict`.
   */
  duplicates?: 'array' | 'last' | 'first' | 'error';
  /**
   * What a repeated section becomes: `merge` makes one object, and `array` an array with an object for each
   * block. By default the blocks are merged, with a `section_repeated` warning. Only for the dialects
   * `default` and `systemd`.
   */
  repeatedSections?: 'merge' | 'array';
  /**
   * Converts unquoted `true` and `false` to booleans, and unquoted numbers to numbers if they print back the
   * same (`8080`, but not `007`). Defaults to `false`. Only for the dialects `default` and `strict`.
   */
  types?: boolean;
}

/** A guess that was made about a line, or a line that programs may read differently. */
export interface IniWarning {
  /** The line number, counted from 1. */
  line: number;
  /** A stable name such as `section_repeated`. docs/reference/ini.md lists them, and more may be added. */
  code: string;
  /** An explanation for people. Its wording may change. */
  message: string;
}

/** The result of `Ini.parse`. */
export interface ParsedIni {
  /** The dialect that was used, which tells you what `auto` chose. */
  dialect: DialectName;
  /** The encoding that the bytes were decoded from, or `utf-8` if the input was a string. */
  encoding: string;
  /** The parsed data. Keys before the first section are at the top level, and each section is an object. */
  data: IniData;
  /** Up to 100 warnings, in the order of their lines. */
  warnings: IniWarning[];
  /** How many warnings were left out of `warnings`. It is absent if none were. */
  moreWarnings?: number;
}

/**
 * Selects the blocks of a repeated section in which these keys have these values. A block is one header with
 * its lines.
 */
export type Where = Record<string, Scalar>;

/** A key and the value to write for it. */
export interface Assignment {
  /** The name of the section, without brackets. Leave it out for a top-level key. */
  section?: string;
  /** The name of the key. */
  key: string;
  /** The value. An array gives all the values of a repeated key, and `null` writes the key alone. */
  value: Scalar | Scalar[];
  /**
   * Writes a string's characters as they are, with no quoting or escaping. A line break still throws
   * `InvalidInputError`. Defaults to `false`.
   */
  raw?: boolean;
  /**
   * Changes only the blocks of a repeated section that have these values. If no block has them, the edit
   * throws `InvalidInputError`.
   */
  where?: Where;
}

/** A section, a key or a value to remove. Give `section`, `key` or both. */
export interface Removal {
  /** The name of the section, without brackets. Leave it out for a top-level key. */
  section?: string;
  /** The key to remove. Leave it out to remove the whole section. */
  key?: string;
  /**
   * Removes only this value, or these values: a line of a repeated key, a line of a multi-line value, or an
   * item of a list. It needs `key`.
   */
  value?: Scalar | Scalar[];
  /** Removes only from the blocks of a repeated section that have these values. */
  where?: Where;
}

/** One more value for a key, unless the key already has it, or one more block of a section. */
export type Addition =
  | (Assignment & { entries?: undefined })
  | {
      /** The name of the section, without brackets. The new block goes at the end of the file. */
      section: string;
      /** The keys and values of the new block. */
      entries: Record<string, Scalar | Scalar[]>;
      /** Writes strings as they are, with no quoting or escaping. Defaults to `false`. */
      raw?: boolean;
    };

/**
 * The options of `Ini.edit`. The changes run in the order `remove`, `set`, `add`. With no changes, the input
 * is returned without being parsed.
 */
export interface EditOptions extends Pick<
  ParseOptions,
  'dialect' | 'filename' | 'encoding' | 'inlineComments'
> {
  /** Sections, keys or values to remove. Removing something that is not there changes nothing. */
  remove?: Removal[];
  /** Keys to set. A missing key or section is added. */
  set?: Assignment[];
  /**
   * Values to add to a list or a repeated key, and blocks to add to the file. A second value for a key that
   * can have only one throws `InvalidInputError`.
   */
  add?: Addition[];
  /**
   * Called with each warning: a guess that affects the edit, or a written line that programs may read
   * differently. By default warnings are discarded.
   */
  onWarning?: (warning: IniWarning) => void;
}
