import { InvalidInputError, quote } from '../../src/errors';
import type { Body } from '../support/body';

export interface Upload {
  bytes: Uint8Array;
  filename: string;
  charset: string | undefined;
  /** The form's other fields. */
  fields: Record<string, string>;
}

/** Reads a `multipart/form-data` body that has one file. */
export async function readUpload({ bytes, contentType }: Body): Promise<Upload> {
  const message = new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: { 'content-type': contentType },
  });
  const form = await message.formData().catch(() => {
    throw new InvalidInputError('the body is not a well-formed multipart form');
  });
  const files: File[] = [];
  const fields = new Map<string, string>();
  for (const [name, value] of form) {
    if (typeof value !== 'string') files.push(value);
    else if (fields.has(name))
      throw new InvalidInputError(`the field ${quote(name)} is given more than once`);
    else fields.set(name, value);
  }
  if (files.length !== 1)
    throw new InvalidInputError(
      `the form must have one file, and has ${files.length}. With curl, use -F file=@PATH`,
    );

  const [file] = files;
  return {
    bytes: new Uint8Array(await file.arrayBuffer()),
    filename: file.name,
    charset: /;\s*charset="?([^";\s]+)/.exec(file.type)?.[1],
    fields: Object.fromEntries(fields),
  };
}
