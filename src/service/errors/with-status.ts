import { ThinrouteError } from '../../errors';
import { CORE_STATUSES, type ErrorStatuses } from './statuses';

/**
 * Runs `read`, and sets `status` on a ThinrouteError that it throws, for error middleware and Express's default error
 * handler to use.
 */
export function withStatus<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
    const status = (CORE_STATUSES as ErrorStatuses)[error.code];
    throw Object.assign(error, { status, statusCode: status, expose: true });
  }
}
