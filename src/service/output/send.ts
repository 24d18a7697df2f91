import type { Request, Response } from 'express';
import { printJson } from '../../json/print';
import { runnerOf } from '../operations/runner';

export const CONTENT_TYPES = { json: 'application/json; charset=utf-8', text: 'text/plain; charset=utf-8' };

/** Whether the client prefers plain text to JSON. */
export function wantsText(req: Request, res: Response): boolean {
  const { json, text } = CONTENT_TYPES;
  res.vary('Accept');
  return /text\//i.test(req.headers.accept ?? '') && req.accepts(json, text) === text;
}

export function send(res: Response, type: keyof typeof CONTENT_TYPES, text: string): void {
  const bytes = Buffer.from(text);
  runnerOf(res).reserve(res, bytes.length);
  res.setHeader('Content-Type', CONTENT_TYPES[type]);
  res.send(bytes);
}

/** Replaces `res.json` for a response that may be very long, or that has numbers which must keep all their digits. */
export function sendJson<Body>(res: Response<Body>, body: NoInfer<Body>): void {
  send(res, 'json', printJson(body));
}
