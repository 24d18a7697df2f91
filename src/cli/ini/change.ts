import { existsSync } from 'node:fs';
import { decodeText } from '../../common/encoding';
import { InvalidInputError } from '../../errors';
import { type EditOptions, Ini, type IniWarning } from '../../ini';
import { holdsSecrets } from '../../ini/dialects/by-filename';
import { print } from '../output';
import { rewriteFile } from '../safe-write/rewrite-file';
import { printSubcommandWarning } from './messages';
import { readIniFile } from './read-file';

interface EditResult {
  before: Uint8Array;
  after: Uint8Array;
  warnings: IniWarning[];
}

export async function change(
  file: string,
  options: EditOptions,
  { isDryRun, showsDiff }: { isDryRun: boolean; showsDiff: boolean },
): Promise<void> {
  // The edit runs again if another process changes the file first, and only the last result counts.
  let result!: EditResult;
  const edit = (bytes: Uint8Array | undefined) => {
    const before = bytes ?? contentOfMissing(file, options);
    const warnings: IniWarning[] = [];
    const after = Ini.edit(before, { ...options, onWarning: (warning) => warnings.push(warning) });
    result = { before, after, warnings };
    return after;
  };
  const writesFile = file !== '-' && !isDryRun;
  if (writesFile) {
    const newMode = holdsSecrets(options.filename!) ? 0o600 : 0o666;
    await rewriteFile(file, edit, newMode);
  } else {
    const exists = file === '-' || existsSync(file);
    edit(exists ? await readIniFile(file) : undefined);
  }

  if (showsDiff) await print(unifiedDiff(file, result, options.encoding));
  else if (!writesFile) await print(result.after);
  for (const warning of result.warnings) printSubcommandWarning(warning);
}

/** Setting a key creates a missing file. Removing a key throws, because the file name is most likely mistyped. */
function contentOfMissing(file: string, { remove }: EditOptions): Uint8Array {
  if (remove) throw new InvalidInputError(`cannot change ${JSON.stringify(file)}: no such file or directory`);
  return new Uint8Array();
}

/** The diff is in the file's own encoding, so that `patch` can apply it. UTF-16 is shown as UTF-8. */
function unifiedDiff(file: string, { before, after }: EditResult, label?: string): Buffer {
  if (Buffer.compare(before, after) === 0) return Buffer.alloc(0);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most edits do not need it
  const { createTwoFilesPatch, OMIT_HEADERS } = require('diff') as typeof import('diff');
  const asLatin1 = (bytes: Uint8Array) => {
    const { text, encoding } = decodeText(bytes, label);
    return Buffer.from(encoding.startsWith('utf-16') ? Buffer.from(text) : bytes).toString('latin1');
  };
  const options = { context: 3, headerOptions: OMIT_HEADERS };
  const hunks = createTwoFilesPatch('', '', asLatin1(before), asLatin1(after), undefined, undefined, options);
  const name = nameForPatch(file);
  return Buffer.concat([Buffer.from(`--- ${name}\n+++ ${name}\n`), Buffer.from(hunks, 'latin1')]);
}

/** `patch` ends a name at its first space, unless a tab follows the name or it is quoted as in C. */
function nameForPatch(file: string): string {
  if (/["\\\t\n]|^ | $/.test(file)) return JSON.stringify(file);
  return file.includes(' ') ? `${file}\t` : file;
}
