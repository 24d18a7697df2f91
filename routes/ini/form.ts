import { InvalidInputError, quote } from '../../src/errors';
import type { Body } from '../../src/service/input/body';
import { readParts } from './multipart';

export interface Upload {
  bytes: Uint8Array;
  filename: string;
  charset: string | undefined;
  /** The form's other fields. */
  fields: Record<string, string>;
}

/** Reads a `multipart/form-data` body that has one file. */
export async function readUpload(body: Body): Promise<Upload> {
  const files: Omit<Upload, 'fields'>[] = [];
  const fields = new Map<string, string>();
  for (const { name, filename, charset, bytes } of await readParts(body)) {
    if (filename !== undefined) files.push({ bytes, filename, charset });
    else if (fields.has(name))
      throw new InvalidInputError(`the field ${quote(name)} is given more than once`);
    else fields.set(name, new TextDecoder().decode(bytes));
  }
  if (files.length !== 1)
    throw new InvalidInputError(
      `the form must have one file, and has ${files.length}. With curl, use -F file=@PATH`,
    );
  return { ...files[0], fields: Object.fromEntries(fields) };
}
