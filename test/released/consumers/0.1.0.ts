import { type ErrorCode, Factorial, Ini, match, type Pattern, Primes } from 'thinroute';

export const patterns: Pattern[] = [
  ...[Date, Error].map(match.instanceOf),
  ...[1, 'a'].map(match.exactly),
  ...[1, 'a'].map(match.raw),
  match.oneOf(1, 'a'),
  match.typeOf('bigint'),
];
export const factorials: bigint[] = [1, 2].map(Factorial.of);
export const primes: number[] = [4, 5].filter(Primes.isPrime);
export const parsers = { parse: Ini.parse, edit: Ini.edit };

// A program may list every code, so the union can neither shrink nor grow.
export const isOurFault: Record<ErrorCode, boolean> = {
  invalid_input: false,
  unauthorized: false,
  not_found: false,
  method_not_allowed: false,
  request_timeout: false,
  body_too_large: false,
  unsupported_encoding: false,
  limit_exceeded: false,
  invalid_ini: false,
  rate_limited: false,
  headers_too_large: false,
  internal_error: true,
  overloaded: true,
  shutting_down: true,
  deadline_exceeded: true,
};
