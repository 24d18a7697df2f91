/** One validation issue, with its location in the input if that is known. */
export interface Fault {
  /** What is wrong, in words for people. */
  message: string;
  /** The name of the path or query parameter. */
  parameter?: string;
  /** A JSON Pointer to the value, such as `/cases/0/when`. An empty string means the whole input. */
  pointer?: string;
  /** The line of the file, counted from 1. */
  line?: number;
}

/** The error codes that every service has. */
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

/**
 * The error codes, as keys. A behaviour that has its own code adds it here with `declare module`, and its resource
 * sets the HTTP status.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ErrorCodes extends Record<CoreErrorCode, true> {}

/** The `code` of a `ThinrouteError`, such as `invalid_input`. Codes do not change between releases. */
export type ErrorCode = keyof ErrorCodes;

/**
 * The base class of thinroute's errors. Test its `code`, which is stable; the message is for people and may change.
 * If an action throws one, the response has the status for its code, and its message, code and `errors`.
 */
export class ThinrouteError extends Error {
  override name = 'ThinrouteError';

  constructor(
    /** A stable name for the kind of error, such as `invalid_input`. */
    readonly code: ErrorCode,
    message: string,
    /** The validation issues, each with its location. Default: none. */
    readonly errors: Fault[] = [],
  ) {
    super(message);
  }
}

/** Thrown for malformed input. Its `code` is `invalid_input`, and a service responds with 400. */
export class InvalidInputError extends ThinrouteError {
  override name = 'InvalidInputError';

  constructor(message: string, errors?: Fault[]) {
    super('invalid_input', message, errors);
  }
}

/**
 * Thrown for well-formed input that exceeds a limit, which the message states. Its `code` is `limit_exceeded`, and a
 * service responds with 422.
 */
export class LimitExceededError extends ThinrouteError {
  override name = 'LimitExceededError';

  constructor(message: string, errors?: Fault[]) {
    super('limit_exceeded', message, errors);
  }
}

/**
 * Makes `instanceof` work for an error from another copy of this module, such as the copy that mockery's clean cache
 * loads, or a second installation of the package.
 */
export function shareBetweenCopies(errorClass: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`thinroute.${name}`);
  Object.defineProperty(errorClass.prototype, mark, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: object, value: unknown) {
      // A user's subclass inherits this method, and needs the normal `instanceof`.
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

/** Quotes, escapes and truncates a caller's text for use in an error message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
