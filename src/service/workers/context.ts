import type { Request, Response } from 'express';
import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { BODY, type Body } from '../input/body';
import { isExposed } from '../input/req-body';
import { REQUEST_ID } from '../monitoring/request-log';
import { type PlainPart, plainPartOf } from './plain-data';

/* Carries what middleware has worked out to the worker that runs the action. */

export interface Context {
  /** What `idOf` gives for the route. */
  endpointId: string;
  requestId: string | undefined;
  /** As middleware has left it. */
  status: number;
  /** `params`, `query`, `body`, and whatever else is on `req`, such as `user`. */
  request: PlainPart;
  locals: PlainPart;
  /** Set if `operation` has read the body. */
  bodyHeaders?: Pick<Body, 'contentType' | 'compression'>;
  /** Whether `req.body` is made from that body. */
  isBodyExposed: boolean;
}

/** A worker's request has these of its own. */
const BUILT_IN = new Set([...Object.keys(new IncomingMessage(new Socket())), 'res', 'next', 'route']);

/** With `copiesLocals`, the worker also gets what middleware has put on `req` and in `res.locals`. */
export function packContext(
  endpointId: string,
  req: Request & { [BODY]?: Body },
  res: Response,
  copiesLocals: boolean,
): Buffer {
  const request = plainPartOf(req, copiesLocals ? addedNamesOf(req) : []);
  Object.assign(request.values, expressMembersOf(req));
  const locals = plainPartOf(res.locals, copiesLocals ? Object.keys(res.locals) : []);
  const body = req[BODY];
  const bodyHeaders = body && { contentType: body.contentType, compression: body.compression };
  const requestId = res.get(REQUEST_ID);
  return serialize({
    endpointId,
    requestId,
    status: res.statusCode,
    request,
    locals,
    bodyHeaders,
    isBodyExposed: isExposed(req),
  } satisfies Context);
}

/** What middleware has set, and an action could not read in a worker. */
export function membersLeftOut(req: Request, res: Response): string[] {
  const ofRequest = plainPartOf(req, addedNamesOf(req)).leftOut.map((name) => `req.${name}`);
  const ofLocals = plainPartOf(res.locals).leftOut.map((name) => `res.locals.${name}`);
  return [...ofRequest, ...ofLocals];
}

function addedNamesOf(req: Request): string[] {
  return Object.keys(req).filter((name) => !BUILT_IN.has(name) && !name.startsWith('_'));
}

function expressMembersOf(req: Request): object {
  const { method, url, originalUrl, baseUrl, ip, ips, protocol, host, hostname } = req;
  return {
    // The body is needed for HEAD too, since middleware may change it and so its length.
    method: method === 'HEAD' ? 'GET' : method,
    url,
    originalUrl,
    baseUrl,
    // These depend on the app's `trust proxy`, and on the socket.
    ip,
    ips,
    protocol,
    host,
    hostname,
    params: plainPartOf(req.params).values,
    query: plainPartOf(req.query).values,
    headers: textHeadersOf(req),
  };
}

export function unpackContext(bytes: Uint8Array): Context {
  return deserialize(bytes) as Context;
}

/** Reading a member that was left out throws, so that an action never takes it for one that was not set. */
export function restore(target: object, { values, leftOut }: PlainPart): void {
  for (const [name, value] of Object.entries(values))
    Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
  for (const name of leftOut.filter((each) => !(each in target))) {
    Object.defineProperty(target, name, {
      configurable: true,
      get() {
        throw new NotPlainDataError(name);
      },
    });
  }
}

/** The log may leave messages out, so the name and the code say it all. */
class NotPlainDataError extends Error {
  override name = 'NotPlainDataError';

  constructor(readonly code: string) {
    super(`${code} is or holds something that is not plain data, so an action behind offload cannot read it`);
  }
}

function textHeadersOf({ headers }: Request): object {
  const isText = (value: unknown) => [value].flat().every((part) => typeof part === 'string');
  return Object.fromEntries(Object.entries(headers).filter(([, value]) => isText(value)));
}
