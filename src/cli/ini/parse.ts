import { resolve } from 'node:path';
import { Ini, type ParseOptions } from '../../ini';
import { print, warn } from '../output';
import { rethrowWithFlags, printWarning } from './messages';
import { readIniFile } from './read-file';

export async function printAsJson(file: string, options: ParseOptions): Promise<void> {
  const given = { dialect: 'default' as const, ...options, filename: resolve(file) };
  const { data, warnings, moreWarnings } = await readIniFile(file)
    .then((bytes) => Ini.parse(bytes, given))
    .catch(rethrowWithFlags);
  for (const warning of warnings) printWarning(warning);
  if (moreWarnings) warn(`warning: and ${moreWarnings} more`);
  await print(`${JSON.stringify(data, null, 2)}\n`);
}
