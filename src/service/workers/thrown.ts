import { deserialize, serialize } from 'node:v8';
import { InvalidInputError, LimitExceededError, ThinrouteError } from '../../errors';
import { plainPartOf } from './plain-data';

/*
 * Copies what an action threw in a worker to the main process, so that error middleware and the log see the same
 * error as they would without a worker.
 */

/** The classes that a copy can have. A subclass comes before its base class. */
const CLASSES = [
  InvalidInputError,
  LimitExceededError,
  ThinrouteError,
  TypeError,
  RangeError,
  SyntaxError,
  Error,
  Object,
];
/** These are copied even if they are inherited, or not enumerable. */
const STANDARD_PROPERTIES = [
  'name',
  'message',
  'stack',
  'code',
  'status',
  'statusCode',
  'expose',
  'headers',
  'response',
];
/** A chain of causes may be circular. */
const MAX_CAUSES = 5;
const NOT_COPIED = '[not plain data]';

type Packed =
  { primitive: unknown } | { classIndex: number; properties: Record<string, unknown>; cause?: Packed };

export function packThrown(thrown: unknown): Buffer {
  return serialize(pack(thrown, 0));
}

export function unpackThrown(bytes: Uint8Array): unknown {
  return unpack(deserialize(bytes) as Packed);
}

function pack(thrown: unknown, depth: number): Packed {
  if (typeof thrown !== 'object' || thrown === null)
    return { primitive: plainPartOf({ thrown }).values.thrown ?? String(thrown) };
  const names = [...STANDARD_PROPERTIES.filter((name) => name in thrown), ...Object.keys(thrown)];
  const { values: properties, leftOut } = plainPartOf(thrown, names);
  for (const name of leftOut) properties[name] = NOT_COPIED;
  const { cause } = thrown as Error;
  return {
    classIndex: CLASSES.findIndex((each) => thrown instanceof each),
    properties,
    cause: cause !== undefined && depth < MAX_CAUSES ? pack(cause, depth + 1) : undefined,
  };
}

function unpack(packed: Packed): unknown {
  if ('primitive' in packed) return packed.primitive;
  const { classIndex, properties, cause } = packed;
  // An object with no prototype has the index -1, and becomes a plain one.
  const copy = Object.create(CLASSES.at(classIndex)!.prototype) as Error;
  Object.assign(copy, properties);
  if (cause) copy.cause = unpack(cause);
  return copy;
}
