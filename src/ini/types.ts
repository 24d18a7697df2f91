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

export type IniValue = string | number | boolean | null | IniValue[] | IniData;

export interface IniData {
  [name: string]: IniValue;
}

export type Scalar = string | number | bigint | boolean | null;

export interface ParseOptions {
  /** `auto`, unless given: the dialect that `filename` suggests, or else `default`. */
  dialect?: DialectName | 'auto';
  /** The file's name or path. It is never opened. */
  filename?: string;
  /** For bytes with no byte-order mark: a WHATWG label such as `shift_jis`. */
  encoding?: string;
  /** Cuts values at a `;` or `#` that follows a space. `default` only. */
  inlineComments?: boolean;
  /** What a repeated key becomes: `array` unless given. `default` and `strict` only. */
  duplicates?: 'array' | 'last' | 'first' | 'error';
  /** `array` gives a section that occurs more than once as an array. `default` and `systemd` only. */
  repeatedSections?: 'merge' | 'array';
  /** Converts booleans, and numbers that print back the same. `default` and `strict` only. */
  types?: boolean;
}

export interface IniWarning {
  line: number;
  code: string;
  message: string;
}

export interface ParsedIni {
  dialect: DialectName;
  encoding: string;
  /** Keys before the first section are at the top, and each section is an object. */
  data: IniData;
  warnings: IniWarning[];
  /** How many warnings there are past the first 100, if any. */
  moreWarnings?: number;
}

/** Picks the blocks of a repeated section that have these values. */
export type Where = Record<string, Scalar>;

export interface Assignment {
  section?: string;
  key: string;
  /** An array sets a repeated key. */
  value: Scalar | Scalar[];
  /** Writes the value's characters as they are, with no quoting. A line break is still refused. */
  raw?: boolean;
  where?: Where;
}

export interface Removal {
  section?: string;
  /** Without a key, the whole section goes. */
  key?: string;
  /** Only the lines with this value go, also where they are the lines of one value. */
  value?: Scalar | Scalar[];
  where?: Where;
}

/** One more line for a key, unless that line is there, or one more block of a section. */
export type Addition =
  | (Assignment & { entries?: undefined })
  | { section: string; entries: Record<string, Scalar | Scalar[]>; raw?: boolean };

export interface EditOptions extends Pick<
  ParseOptions,
  'dialect' | 'filename' | 'encoding' | 'inlineComments'
> {
  remove?: Removal[];
  set?: Assignment[];
  add?: Addition[];
  /** Is called for each guess, and for each line that programs would read differently. */
  onWarning?: (warning: IniWarning) => void;
}
