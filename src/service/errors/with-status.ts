import { ThinrouteError } from '../../errors';
import { CORE_STATUSES, type ErrorStatuses } from './statuses';

/** Gives an error in reading the input its status, where error middleware and Express's own handler look for one. */
export function withStatus<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
    const status = (CORE_STATUSES as ErrorStatuses)[error.code];
    throw Object.assign(error, { status, statusCode: status, expose: true });
  }
}
