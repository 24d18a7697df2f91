import { existsSync } from 'node:fs';
import { decodeText } from '../../common/encoding';
import { InvalidInputError } from '../../errors';
import { type EditOptions, Ini, type IniWarning } from '../../ini';
import { holdsSecrets } from '../../ini/dialects/by-filename';
import { print } from '../output';
import { rewriteFile } from '../safe-write/rewrite-file';
import { warnOfVerbLine } from './messages';
import { readIniFile } from './read-file';

interface Outcome {
  before: Uint8Array;
  after: Uint8Array;
  warnings: IniWarning[];
}

export async function change(
  file: string,
  options: EditOptions,
  { isDryRun, showsDiff }: { isDryRun: boolean; showsDiff: boolean },
): Promise<void> {
  // The edit runs again if another one has come first, and only its last outcome counts.
  let outcome!: Outcome;
  const edit = (bytes: Uint8Array | undefined) => {
    const before = bytes ?? contentOfMissing(file, options);
    const warnings: IniWarning[] = [];
    const after = Ini.edit(before, { ...options, onWarning: (warning) => warnings.push(warning) });
    outcome = { before, after, warnings };
    return after;
  };
  const writesFile = file !== '-' && !isDryRun;
  if (writesFile) {
    const newMode = holdsSecrets(options.filename!) ? 0o600 : 0o666;
    await rewriteFile(file, edit, newMode);
  } else {
    const isThere = file === '-' || existsSync(file);
    edit(isThere ? await readIniFile(file) : undefined);
  }

  if (showsDiff) await print(unifiedDiff(file, outcome, options.encoding));
  else if (!writesFile) await print(outcome.after);
  for (const warning of outcome.warnings) warnOfVerbLine(warning);
}

/** Setting a key creates the file. Removing one from a file that is not there is most likely a mistake in its name. */
function contentOfMissing(file: string, { remove }: EditOptions): Uint8Array {
  if (remove) throw new InvalidInputError(`cannot change ${JSON.stringify(file)}: no such file or directory`);
  return new Uint8Array();
}

/** In the file's own bytes, so that `patch` can apply it. UTF-16 is shown as UTF-8. */
function unifiedDiff(file: string, { before, after }: Outcome, label?: string): Buffer {
  if (Buffer.compare(before, after) === 0) return Buffer.alloc(0);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most edits do without it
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
