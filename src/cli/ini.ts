import { resolve } from 'node:path';
import { Ini, type ParseOptions } from '../ini';
import { readWhole } from './files';
import { print, warn, warnOfLine } from './output';

export async function ini(file: string, options: ParseOptions): Promise<void> {
  const given = { dialect: 'default' as const, ...options, filename: resolve(file) };
  const { data, warnings, moreWarnings } = Ini.parse(await readWhole(file), given);
  warnings.forEach(warnOfLine);
  if (moreWarnings) warn(`warning: and ${moreWarnings} more`);
  await print(`${JSON.stringify(data, null, 2)}\n`);
}
