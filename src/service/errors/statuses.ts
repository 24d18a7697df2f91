import { STATUS_CODES } from 'node:http';
import type { CoreErrorCode } from '../../errors';
import type { AnyResource } from '../resources/resource';

/** The status of each error code. */
export type ErrorStatuses = Record<string, number>;

export const CORE_STATUSES: Record<CoreErrorCode, number> = {
  invalid_input: 400,
  unauthorized: 401,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  body_too_large: 413,
  unsupported_encoding: 415,
  limit_exceeded: 422,
  rate_limited: 429,
  headers_too_large: 431,
  internal_error: 500,
  overloaded: 503,
  shutting_down: 503,
  deadline_exceeded: 503,
};

/** The core's codes, and those of the resources. */
export function errorStatusesOf(resources: readonly AnyResource[]): ErrorStatuses {
  const own = resources.flatMap(({ errorStatuses = {} }) => Object.entries(errorStatuses));
  return { ...CORE_STATUSES, ...Object.fromEntries(own) };
}

/** The core's error code for a status, if there is exactly one. Otherwise the reason phrase, such as `conflict`. */
export function codeOfStatus(status: number): string {
  const codes = Object.entries(CORE_STATUSES).filter(([, each]) => each === status);
  if (codes.length === 1) return codes[0][0];
  return titleOf(status).toLowerCase().replaceAll("'", '').replace(/\W+/g, '_');
}

export function titleOf(status: number): string {
  return STATUS_CODES[status] ?? (status < 500 ? 'Client Error' : 'Server Error');
}
