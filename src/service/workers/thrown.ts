import { deserialize, serialize } from 'node:v8';
import { InvalidInputError, LimitExceededError, ThinrouteError } from '../../errors';
import { plainPartOf } from './plain-data';

/* Carries what an action threw from its worker, so that error middleware and the log see the same as without one. */

/** The classes that the copy keeps, each before those that it extends. */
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
/** These count even if they are inherited, or not enumerable. */
const USUAL_MEMBERS = [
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
/** Causes may go round in a circle. */
const MOST_CAUSES = 5;
const NOT_COPIED = '[not plain data]';

type Packed =
  { primitive: unknown } | { classIndex: number; members: Record<string, unknown>; cause?: Packed };

export function packThrown(thrown: unknown): Buffer {
  return serialize(pack(thrown, 0));
}

export function unpackThrown(bytes: Uint8Array): unknown {
  return unpack(deserialize(bytes) as Packed);
}

function pack(thrown: unknown, depth: number): Packed {
  if (typeof thrown !== 'object' || thrown === null)
    return { primitive: plainPartOf({ thrown }).values.thrown ?? String(thrown) };
  const names = [...USUAL_MEMBERS.filter((name) => name in thrown), ...Object.keys(thrown)];
  const { values: members, leftOut } = plainPartOf(thrown, names);
  for (const name of leftOut) members[name] = NOT_COPIED;
  const { cause } = thrown as Error;
  return {
    classIndex: CLASSES.findIndex((each) => thrown instanceof each),
    members,
    cause: cause !== undefined && depth < MOST_CAUSES ? pack(cause, depth + 1) : undefined,
  };
}

function unpack(packed: Packed): unknown {
  if ('primitive' in packed) return packed.primitive;
  const { classIndex, members, cause } = packed;
  // An object with no prototype has the index -1, and becomes a plain one.
  const copy = Object.create(CLASSES.at(classIndex)!.prototype) as Error;
  Object.assign(copy, members);
  if (cause) copy.cause = unpack(cause);
  return copy;
}
