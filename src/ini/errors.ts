import { type Fault, shareBetweenCopies, ThinrouteError } from '../errors';

declare module '../errors' {
  interface ErrorCodes {
    invalid_ini: true;
  }
}

/**
 * Thrown for a file that the chosen INI dialect cannot parse. Its `code` is `invalid_ini`, and `errors` has
 * the `line` and `message` of each of the first 100 parse errors.
 */
export class InvalidIniError extends ThinrouteError {
  /** Always `InvalidIniError`. */
  override name = 'InvalidIniError';

  constructor(message: string, errors?: Fault[]) {
    super('invalid_ini', message, errors);
  }
}

shareBetweenCopies(InvalidIniError, 'InvalidIniError');
