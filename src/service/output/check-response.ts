import type { Request, Response } from 'express';
import { z } from 'zod';
import { childPointer } from '../../common/records';
import { asZod, type Schema } from '../input/schema';
import { sentSchemaOf } from './sent-schema';

const MAX_FIELDS = 10;

/** A successful response that does not match its schema. The log may omit messages, so `code` lists the fields too. */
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

/**
 * Wraps the first call of `res.json` or `res.send`. If a successful JSON response does not match the schema, it is
 * not sent, and an error goes to the error middleware.
 */
export function checkResponse(req: Request, res: Response, schema: Schema): void {
  const { route } = req as { route: unknown };
  const originals = { json: res.json.bind(res), send: res.send.bind(res) };
  const sendIfValid = (method: 'json' | 'send', body: unknown, text: () => string | undefined) => {
    Object.assign(res, originals);
    // An action may have passed the request on to another route.
    const isSuccess =
      req.route === route && res.statusCode >= 200 && res.statusCode < 300 && res.statusCode !== 204;
    const mismatches = isSuccess ? mismatchesOf(schema, text()) : [];
    if (mismatches.length === 0) return originals[method](body);
    // Throwing would crash the process if the action responds from a callback. `res.render` reports errors this way
    // too.
    req.next!(new ResponseMismatchError(mismatches.slice(0, MAX_FIELDS)));
    return res;
  };

  res.json = (body: unknown) => sendIfValid('json', body, () => JSON.stringify(body));
  res.send = (body: unknown) => {
    const isEncoded = typeof body === 'string' || ArrayBuffer.isView(body);
    const isJson = /[/+]json\b/.test(res.get('Content-Type') ?? '');
    // Express hands an object to `res.json`.
    if (!isEncoded || !isJson) return originals.send(body);
    return sendIfValid('send', body, () => Buffer.from(body as string).toString());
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
    // The union member with the fewest mismatches is most likely the intended one.
    const candidates = issue.errors.map((inner) => mismatchesIn(inner, path));
    return candidates.toSorted((a, b) => a.length - b.length)[0];
  });
}
