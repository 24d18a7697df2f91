import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { decodeText } from '../../common/encoding';
import { InvalidInputError } from '../../errors';

/**
 * Adds a file's variables to the environment. `process.loadEnvFile` would treat a byte-order mark as part of the
 * first name, and cannot read the UTF-16 that PowerShell writes. In both cases API_KEYS would be silently lost.
 */
export function loadEnvFile(path: string): void {
  if (!existsSync(path)) return;
  const { text, damagedAt } = decodeText(readFileSync(path));
  if (damagedAt !== undefined) throw new InvalidInputError(`${path} is not valid UTF-8: save it as that`);
  const variables = parseEnv(text.replace(/\r\n?/g, '\n')) as Record<string, string>;
  for (const [name, value] of Object.entries(variables)) {
    // Node.js 20 joins a line that has no `=` to the name on the next line.
    if (/\s/.test(name))
      throw new InvalidInputError(`${path} has a line that is not NAME=value or a # comment`);
    process.env[name] ??= value;
  }
}
