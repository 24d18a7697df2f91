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

/** INI files in the dialects of the programs that own them. No dialect opens a file, follows an include or expands a variable. */
export class Ini {
  /** @example Ini.parse('[db]\nport=5432').data // { db: { port: '5432' } } */
  static parse(this: void, input: string | Uint8Array, options: ParseOptions = {}): ParsedIni {
    const format = formatFor(options);
    const source = readSource(input, options.encoding);
    const data = parseOrAdvise(source, format);
    return { dialect: format.name, encoding: source.encoding, data, ...source.report.listWarnings() };
  }

  /**
   * Writes text that parses back to `data`, or throws with the pointer to what the dialect cannot hold.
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
   * Changes the lines that it must, and leaves every other character, or byte, as it was.
   * @example Ini.edit('; web\nport = 80\n', { set: [{ key: 'port', value: 81 }] }) // '; web\nport = 81\n'
   */
  static edit(this: void, bytes: Uint8Array, options?: EditOptions): Uint8Array;
  static edit(this: void, text: string, options?: EditOptions): string;
  static edit(this: void, file: string | Uint8Array, options: EditOptions = {}): string | Uint8Array {
    const { dialect, filename, inlineComments } = options;
    return edit(file, options, formatFor({ dialect, filename, inlineComments }));
  }
}
