import express, { type Request, type RequestHandler, type Response } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../../src/errors';
import { encodeJson } from './json';

/** A request's body as it was sent. Jobs decode it, because that can be heavy work. */
export interface Body {
  bytes: Uint8Array;
  /** The content type without parameters, in lower case. */
  type: string;
  charset?: string;
}

/** Reads each POST's bytes whatever its content type says, decompressing up to the limit. */
export function bodyReader(maxBytes: number): RequestHandler {
  const read = express.raw({ type: () => true, limit: maxBytes });
  const tooLarge = () =>
    new ThinrouteError('body_too_large', `the body is past the limit of ${maxBytes} bytes`);
  const explain = (error: Error & { status?: number }, req: Request) => {
    if (error.status === 413) return tooLarge();
    if (error.status !== 415) return new InvalidInputError(`the body could not be read: ${error.message}`);
    const name = quote(req.get('content-encoding')!);
    return new ThinrouteError(
      'unsupported_encoding',
      `Content-Encoding ${name} is not one of gzip, deflate, br`,
    );
  };
  return (req, res, next) => {
    if (req.method !== 'POST') return next();
    // The reader would first wait for the whole body to go by.
    if (Number(req.get('content-length')) > maxBytes) throw tooLarge();
    read(req, res, (error?: Error) => next(error && explain(error, req)));
  };
}

export function bodyOf(req: Request): Body {
  const header = req.get('content-type') ?? '';
  const type = header.split(';')[0].trim().toLowerCase();
  const body: unknown = req.body ?? new Uint8Array();
  if (body instanceof Uint8Array)
    return { bytes: body, type, charset: /;\s*charset="?([^";\s]+)/i.exec(header)?.[1] };
  // An app that mounts this one may have parsed the body already.
  if (typeof body === 'string') return { bytes: new TextEncoder().encode(body), type };
  if (type === 'application/x-www-form-urlencoded') {
    throw new InvalidInputError('the body was taken for a form: send it as application/json or text/plain');
  }
  return { bytes: encodeJson(body), type: 'application/json' };
}

const CONTENT_TYPES = { json: 'application/json; charset=utf-8', text: 'text/plain; charset=utf-8' };

/** Sends an answer that a job has already encoded. */
export function sendBytes(res: Response, type: 'json' | 'text', bytes: Uint8Array): void {
  res.setHeader('Content-Type', CONTENT_TYPES[type]);
  res.send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

export function sendJson(res: Response, bytes: Uint8Array): void {
  sendBytes(res, 'json', bytes);
}
