import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InvalidInputError } from '../errors';
import { Ini, type ParseOptions } from '../ini';
import { print, warn } from './output';

export async function ini(file: string, options: ParseOptions): Promise<void> {
  const { data, warnings, moreWarnings } = Ini.parse(await read(file), options);
  for (const { line, code, message } of warnings) warn(`warning: line ${line}: ${message} (${code})`);
  if (moreWarnings) warn(`warning: and ${moreWarnings} more`);
  await print(`${JSON.stringify(data, null, 2)}\n`);
}

async function read(file: string): Promise<Uint8Array> {
  try {
    return await (file === '-' ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    const reason = (error as Error).message.replace(/^\w+: ([^,]+),[^]*/, '$1');
    throw new InvalidInputError(`cannot read ${JSON.stringify(file)}: ${reason}`);
  }
}
