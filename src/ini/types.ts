export type DialectName = 'default' | 'strict' | 'npm' | 'python' | 'git' | 'php';

export type IniValue = string | number | boolean | null | IniValue[] | IniData;

export interface IniData {
  [name: string]: IniValue;
}

export type Scalar = string | number | bigint | boolean | null;

export interface ParseOptions {
  dialect?: DialectName;
  /** For bytes with no byte-order mark: a WHATWG label such as `shift_jis`. */
  encoding?: string;
  /** Cuts values at a `;` or `#` that follows a space. `default` only. */
  inlineComments?: boolean;
  /** What a repeated key becomes: `array` unless given. `default` and `strict` only. */
  duplicates?: 'array' | 'last' | 'first' | 'error';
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

export interface Assignment {
  section?: string;
  key: string;
  /** An array sets a repeated key. */
  value: Scalar | Scalar[];
}

export interface Removal {
  section?: string;
  /** Without a key, the whole section goes. */
  key?: string;
}

export interface EditOptions extends Pick<ParseOptions, 'dialect' | 'inlineComments'> {
  set?: Assignment[];
  remove?: Removal[];
}
