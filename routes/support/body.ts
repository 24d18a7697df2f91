import type { Request, Response } from 'express';
import { spend } from '../../src/effort';
import { InvalidInputError } from '../../src/errors';
import { printJson } from '../../src/json/print';

/** A request's body, decompressed but not yet decoded. */
export interface Body {
  bytes: Uint8Array;
  /** The content type without parameters, in lower case. */
  type: string;
  charset?: string;
}

export function bodyOf(req: Request): Body {
  const header = req.get('content-type') ?? '';
  const type = header.split(';')[0].trim().toLowerCase();
  const body: unknown = req.body === undefined ? new Uint8Array() : req.body;
  if (ArrayBuffer.isView(body))
    return { bytes: body as Uint8Array, type, charset: /;\s*charset="?([^";\s]+)/i.exec(header)?.[1] };
  // An app that mounts this one may have parsed the body already.
  if (typeof body === 'string') return { bytes: Buffer.from(body), type };
  if (type === 'application/x-www-form-urlencoded') {
    throw new InvalidInputError('the body was taken for a form: send it as application/json or text/plain');
  }
  return { bytes: Buffer.from(printJson(body)), type: 'application/json' };
}

export const CONTENT_TYPES = { json: 'application/json; charset=utf-8', text: 'text/plain; charset=utf-8' };

export function send(res: Response, type: keyof typeof CONTENT_TYPES, text: string): void {
  spend(text.length / 10);
  res.setHeader('Content-Type', CONTENT_TYPES[type]);
  res.send(Buffer.from(text));
}

/** `res.json` for answers that hold the caller's own numbers, or may be very long. */
export function sendJson(res: Response, answer: unknown): void {
  send(res, 'json', printJson(answer));
}
