/** One fault and its location: a URL parameter, a JSON Pointer or a line of a file. */
export interface Fault {
  message: string;
  parameter?: string;
  pointer?: string;
  line?: number;
}

export type CoreErrorCode =
  | 'invalid_input'
  | 'unauthorized'
  | 'not_found'
  | 'method_not_allowed'
  | 'request_timeout'
  | 'body_too_large'
  | 'unsupported_encoding'
  | 'limit_exceeded'
  | 'rate_limited'
  | 'headers_too_large'
  | 'internal_error'
  | 'overloaded'
  | 'shutting_down'
  | 'deadline_exceeded';

/** A behaviour with an error code of its own adds it here, with `declare module`. Its resource gives the status. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ErrorCodes extends Record<CoreErrorCode, true> {}

export type ErrorCode = keyof ErrorCodes;

/** The base of every error that thinroute throws on purpose. `code` is stable; the message is for people. */
export class ThinrouteError extends Error {
  override name = 'ThinrouteError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly errors: Fault[] = [],
  ) {
    super(message);
  }
}

/** A malformed argument. */
export class InvalidInputError extends ThinrouteError {
  override name = 'InvalidInputError';

  constructor(message: string, errors?: Fault[]) {
    super('invalid_input', message, errors);
  }
}

/** Well-formed input past a stated limit, which the message gives. */
export class LimitExceededError extends ThinrouteError {
  override name = 'LimitExceededError';

  constructor(message: string, errors?: Fault[]) {
    super('limit_exceeded', message, errors);
  }
}

/**
 * Makes `instanceof` hold for an error from another copy of this module. mockery's clean cache loads one, and so
 * does a second install.
 */
export function shareBetweenCopies(errorClass: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`thinroute.${name}`);
  Object.defineProperty(errorClass.prototype, mark, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: object, value: unknown) {
      // A user's subclass inherits this method, and must keep the usual meaning.
      if (this !== errorClass) return Function.prototype[Symbol.hasInstance].call(this, value);
      return mark in Object(value);
    },
  });
}

shareBetweenCopies(ThinrouteError, 'ThinrouteError');
shareBetweenCopies(InvalidInputError, 'InvalidInputError');
shareBetweenCopies(LimitExceededError, 'LimitExceededError');

export function invalidAt(pointer: string, message: string): InvalidInputError {
  return new InvalidInputError(pointer ? `${message} (at ${pointer})` : message, [{ message, pointer }]);
}

/** A caller's text as it may stand in a message: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
