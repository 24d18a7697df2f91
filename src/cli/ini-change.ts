import { existsSync, readFileSync } from 'node:fs';
import { type EditOptions, Ini, type IniWarning } from '../ini';
import { readWhole } from './files';
import { print, warnOfLine } from './output';
import { rewriteFile } from './rewrite-file';

export async function change(file: string, options: EditOptions, isDryRun = false): Promise<void> {
  let warnings: IniWarning[] = [];
  const edited = (bytes: Uint8Array | undefined) => {
    warnings = [];
    // For a file that is missing, reading it gives the error.
    bytes ??= options.remove ? readFileSync(file) : new Uint8Array();
    return Ini.edit(bytes, { ...options, onWarning: (warning) => warnings.push(warning) });
  };
  if (file !== '-' && !isDryRun) await rewriteFile(file, edited);
  else
    await print(
      edited(file === '-' || options.remove || existsSync(file) ? await readWhole(file) : undefined),
    );
  warnings.forEach(warnOfLine);
}
