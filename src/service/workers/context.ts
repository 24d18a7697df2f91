import type { Request, Response } from 'express';
import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { types } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { BODY, type Body } from '../input/body';
import { REQUEST_ID } from '../monitoring/request-log';

/* Carries what middleware has worked out to the worker that runs the action. Only plain data can cross a pipe. */

/** The members of an object that are plain data, and the names of the others. */
interface PlainPart {
  values: Record<string, unknown>;
  leftOut: string[];
}

export interface Context {
  /** The route's place among the endpoints. */
  position: number;
  requestId: string | undefined;
  /** `params`, `query`, `body`, and whatever else is on `req`, such as `user`. */
  request: PlainPart;
  locals: PlainPart;
  /** Set if `operation` has read the body. */
  bodyHeaders?: Pick<Body, 'contentType' | 'compression'>;
}

const NODES_OWN = new Set(Object.keys(new IncomingMessage(new Socket())));

/** With `copiesLocals`, the worker also gets what middleware has put on `req` and in `res.locals`. */
export function packContext(
  position: number,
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
  return serialize({ position, requestId, request, locals, bodyHeaders } satisfies Context);
}

function addedNamesOf(req: Request): string[] {
  return Object.keys(req).filter((name) => !NODES_OWN.has(name) && !name.startsWith('_'));
}

function expressMembersOf(req: Request): object {
  const { method, url, originalUrl, baseUrl, ip, protocol } = req;
  return {
    // The body is needed for HEAD too, since middleware may change it and so its length.
    method: method === 'HEAD' ? 'GET' : method,
    url,
    originalUrl,
    baseUrl,
    ip,
    protocol,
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

/** The log leaves messages out, so the name and the code say it all. */
class NotPlainDataError extends Error {
  override name = 'NotPlainDataError';

  constructor(readonly code: string) {
    super(`${code} is not plain data, so an action behind offload cannot read it`);
  }
}

function textHeadersOf({ headers }: Request): object {
  const isText = (value: unknown) => [value].flat().every((part) => typeof part === 'string');
  return Object.fromEntries(Object.entries(headers).filter(([, value]) => isText(value)));
}

function plainPartOf(object: object, names = Object.keys(object)): PlainPart {
  const plain: [string, unknown][] = [];
  const leftOut: string[] = [];
  for (const name of names) {
    try {
      const value: unknown = Reflect.get(object, name);
      if (isPlainData(value)) plain.push([name, value]);
      else leftOut.push(name);
    } catch {
      // A getter has thrown, here or further in. That is no error unless the action reads this member.
      leftOut.push(name);
    }
  }
  return { values: Object.fromEntries(plain), leftOut };
}

/** Whether a copy would behave as the original does. */
function isPlainData(root: unknown): boolean {
  // A set goes on to what is added while it is read, and ends a cycle.
  const values = new Set([root]);
  for (const value of values) {
    const members = membersOf(value);
    if (!members) return false;
    for (const member of members) if (!isPrimitive(member)) values.add(member);
  }
  return true;
}

function membersOf(value: unknown): Iterable<unknown> | undefined {
  if (isPrimitive(value) || types.isDate(value) || types.isRegExp(value) || ArrayBuffer.isView(value))
    return [];
  if (typeof value !== 'object' || isExotic(value)) return undefined;
  if (Array.isArray(value) || types.isSet(value) || types.isMap(value)) return value;
  return hasNoClass(value as object) ? Object.values(value as object) : undefined;
}

/** These look like plain objects, but V8 refuses to copy them. */
function isExotic(value: unknown): boolean {
  const { isProxy, isModuleNamespaceObject, isArgumentsObject, isExternal } = types;
  return isProxy(value) || isModuleNamespaceObject(value) || isArgumentsObject(value) || isExternal(value);
}

/** Goes by the depth of the prototypes, because a test runner's sandbox has an `Object` of its own. */
function hasNoClass(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isPrimitive(value: unknown): boolean {
  return value === null || !['object', 'function', 'symbol'].includes(typeof value);
}
