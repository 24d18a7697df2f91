import type { Request, Response } from 'express';
import { z } from 'zod';
import { childPointer } from '../../common/records';
import { asZod, type Schema } from '../input/schema';
import { sentSchemaOf } from './sent-schema';

const MOST_FIELDS = 10;

/** A success that its schema does not allow. The log may leave messages out, so `code` names the fields too. */
class ResponseMismatchError extends Error {
  override name = 'ResponseMismatchError';
  readonly code: string;

  constructor(mismatches: Mismatch[]) {
    const reasons = mismatches.map(({ pointer, reason }) => `${pointer || 'the body'}: ${reason}`);
    super(`the response does not fit its schema. ${reasons.join('; ')}`);
    this.code = mismatches.map(({ pointer }) => pointer).join(' ');
  }
}

interface Mismatch {
  pointer: string;
  reason: string;
}

/** Has the response's first `json` or `send` pass an error on, in place of a JSON success that does not fit. */
export function checkResponse(req: Request, res: Response, schema: Schema): void {
  const { route } = req as { route: unknown };
  const originals = { json: res.json.bind(res), send: res.send.bind(res) };
  const sendIfItFits = (method: 'json' | 'send', body: unknown, text: () => string | undefined) => {
    Object.assign(res, originals);
    // An action may have passed the request on to another route.
    const isSuccess =
      req.route === route && res.statusCode >= 200 && res.statusCode < 300 && res.statusCode !== 204;
    const mismatches = isSuccess ? mismatchesOf(schema, text()) : [];
    if (mismatches.length === 0) return originals[method](body);
    // A throw would end the process if the action sends from a callback. `res.render` passes its errors on likewise.
    req.next!(new ResponseMismatchError(mismatches.slice(0, MOST_FIELDS)));
    return res;
  };

  res.json = (body: unknown) => sendIfItFits('json', body, () => JSON.stringify(body));
  res.send = (body: unknown) => {
    const isEncoded = typeof body === 'string' || ArrayBuffer.isView(body);
    const isJson = /[/+]json\b/.test(res.get('Content-Type') ?? '');
    // Express hands an object to `res.json`.
    if (!isEncoded || !isJson) return originals.send(body);
    return sendIfItFits('send', body, () => Buffer.from(body as string).toString());
  };
}

function mismatchesOf(schema: Schema, text: string | undefined): Mismatch[] {
  try {
    const json: unknown = text === undefined ? undefined : JSON.parse(text);
    const { error } = z.safeParse(sentSchemaOf(asZod(schema)), json);
    return error ? mismatchesIn(error.issues, []) : [];
  } catch (error) {
    return [{ pointer: '', reason: `it could not be checked: ${String(error)}` }];
  }
}

function mismatchesIn(issues: z.core.$ZodIssue[], parentPath: PropertyKey[]): Mismatch[] {
  return issues.flatMap((issue) => {
    const path = [...parentPath, ...issue.path];
    const pointer = path.reduce<string>(childPointer, '');
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((key) => ({ pointer: childPointer(pointer, key), reason: 'it is not declared' }));
    if (issue.code !== 'invalid_union' || issue.errors.length === 0)
      return { pointer, reason: issue.message };
    // The member of a union that comes nearest is most likely the one that was meant.
    const candidates = issue.errors.map((inner) => mismatchesIn(inner, path));
    return candidates.toSorted((a, b) => a.length - b.length)[0];
  });
}
