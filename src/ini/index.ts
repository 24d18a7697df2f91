import { edit } from './edit/apply-changes';
import { parseOrAdvise } from './read/parse';
import { readSource } from './read/decode';
import { stringify } from './write/whole-file';
import { formatFor } from './format';
import type { EditOptions, ParsedIni, ParseOptions } from './types';

export type {
  DialectName,
  EditOptions,
  IniData,
  IniValue,
  IniWarning,
  ParsedIni,
  ParseOptions,
} from './types';

/**
 * Parses, writes and edits INI files, in the dialect of the program that reads them. All methods are
 * synchronous. No dialect opens a file, follows an include or expands a variable.
 */
export class Ini {
  /**
   * Parses the text or the bytes of an INI file. The dialect is `options.dialect`, or else the one that
   * `options.filename` suggests, or else `default`.
   * @throws {InvalidIniError} If the dialect rejects a line, or the input is binary or invalid in its
   * encoding.
   * @throws {InvalidInputError} If `input` is not a string or a `Uint8Array`, the bytes are UTF-32, or an
   * option has an unknown value or is not supported by the dialect.
   * @throws {LimitExceededError} If the data would nest more than 100 levels deep, or the sections would
   * inherit more than 2,000,000 keys in total.
   * @example Ini.parse('[db]\nport=5432').data // { db: { port: '5432' } }
   */
  static parse(this: void, input: string | Uint8Array, options: ParseOptions = {}): ParsedIni {
    const format = formatFor(options);
    const source = readSource(input, options.encoding);
    const data = parseOrAdvise(source, format);
    return { dialect: format.name, encoding: source.encoding, data, ...source.report.listWarnings() };
  }

  /**
   * Returns INI text that parses back to `data`. A nested object becomes a section, and an array becomes a
   * repeated key or section. Numbers and booleans parse back as strings, except that `npm` keeps booleans.
   * @param options `dialect` and `filename` choose the dialect, as in `parse`. `repeatedSections` is
   * validated as in `parse`, but does not change the text.
   * @throws {InvalidInputError} If `data` is not a plain object, an option is invalid, or the dialect cannot
   * represent a name or value. For bad data, `errors[0].pointer` is its JSON Pointer, such as
   * `/data/db/port`.
   * @throws {LimitExceededError} If `data` is cyclic, nests more than 100 levels deep, or has more than
   * 1,000,000 values, or the text would be longer than 2^26 characters.
   * @example Ini.stringify({ db: { port: 5432 } }) // '[db]\nport=5432\n'
   */
  static stringify(
    this: void,
    data: object,
    options: Pick<ParseOptions, 'dialect' | 'filename' | 'repeatedSections'> = {},
  ): string {
    const { dialect, filename, repeatedSections } = options;
    return stringify(data, formatFor({ dialect, filename, repeatedSections }));
  }

  /**
   * Applies `remove`, `set` and `add`, in that order, to a file's bytes, and returns bytes in the same
   * encoding. Only the affected lines change: every other byte is kept, and the input is not modified.
   * @throws {InvalidIniError} If the dialect cannot parse the file.
   * @throws {InvalidInputError} If an option or a change is invalid, the dialect or the encoding cannot
   * represent a change, or a change would alter how other lines are read.
   * @throws {LimitExceededError} If the file has more than 2,000,000 keys and headers, or is past a limit of
   * `parse`, or the changes are past a limit of `stringify`.
   */
  static edit(this: void, bytes: Uint8Array, options?: EditOptions): Uint8Array;
  /**
   * Applies `remove`, `set` and `add`, in that order, to a file's text, and returns the new text. Only the
   * affected lines change: comments, spacing and line ends elsewhere are kept.
   * @throws {InvalidIniError} If the dialect cannot parse the file.
   * @throws {InvalidInputError} If an option or a change is invalid, the dialect cannot represent a change,
   * or a change would alter how other lines are read.
   * @throws {LimitExceededError} If the file has more than 2,000,000 keys and headers, or is past a limit of
   * `parse`, or the changes are past a limit of `stringify`.
   * @example Ini.edit('; web\nport = 80\n', { set: [{ key: 'port', value: 81 }] }) // '; web\nport = 81\n'
   */
  static edit(this: void, text: string, options?: EditOptions): string;
  static edit(this: void, file: string | Uint8Array, options: EditOptions = {}): string | Uint8Array {
    const { dialect, filename, inlineComments } = options;
    return edit(file, options, formatFor({ dialect, filename, inlineComments }));
  }
}
