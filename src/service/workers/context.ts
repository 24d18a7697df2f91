import type { Request, Response } from 'express';
import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { BODY, type Body } from '../input/body';
import { isExposed } from '../input/req-body';
import { REQUEST_ID } from '../monitoring/request-log';
import { type PlainPart, plainPartOf } from './plain-data';

/* Copies the state that middleware has set on a request to the worker that runs the action. */

export interface RequestContext {
  /** The route's id, from `endpointIdOf`. */
  endpointId: string;
  requestId: string | undefined;
  /** The response's status code, which middleware may have set. */
  status: number;
  /** `params`, `query`, `body`, and whatever else is on `req`, such as `user`. */
  request: PlainPart;
  locals: PlainPart;
  /** Set if `operation` has read the body. */
  bodyHeaders?: Pick<Body, 'contentType' | 'compression'>;
  /** Whether `req.body` is made from that body. */
  isBodyExposed: boolean;
}

/** The properties that a worker's request already has, and that are not copied. */
const BUILT_IN = new Set([...Object.keys(new IncomingMessage(new Socket())), 'res', 'next', 'route']);

/** With `copiesLocals`, the worker also gets what middleware has put on `req` and in `res.locals`. */
export function packContext(
  endpointId: string,
  req: Request & { [BODY]?: Body },
  res: Response,
  copiesLocals: boolean,
): Buffer {
  const request = plainPartOf(req, copiesLocals ? addedNamesOf(req) : []);
  Object.assign(request.values, expressPropertiesOf(req));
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
  } satisfies RequestContext);
}

/** The properties that middleware has set but that an action could not read in a worker. */
export function propertiesLeftOut(req: Request, res: Response): string[] {
  const ofRequest = plainPartOf(req, addedNamesOf(req)).leftOut.map((name) => `req.${name}`);
  const ofLocals = plainPartOf(res.locals).leftOut.map((name) => `res.locals.${name}`);
  return [...ofRequest, ...ofLocals];
}

function addedNamesOf(req: Request): string[] {
  return Object.keys(req).filter((name) => !BUILT_IN.has(name) && !name.startsWith('_'));
}

function expressPropertiesOf(req: Request): object {
  const { method, url, originalUrl, baseUrl, ip, ips, protocol, host, hostname } = req;
  return {
    // The worker must produce the body for HEAD too, because middleware may change it and thus its Content-Length.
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

export function unpackContext(bytes: Uint8Array): RequestContext {
  return deserialize(bytes) as RequestContext;
}

/** Sets the copied properties. Reading one that could not be copied throws, so that it is not mistaken for unset. */
export function restoreProperties(target: object, { values, leftOut }: PlainPart): void {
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

/** The log may omit messages, so the error's name says what happened and its `code` names the property. */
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
