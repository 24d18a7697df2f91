import { type Fault, shareBetweenCopies, ThinrouteError } from '../errors';

declare module '../errors' {
  interface ErrorCodes {
    invalid_ini: true;
  }
}

/** A file that the chosen INI dialect refuses. `errors` lists the bad lines. */
export class InvalidIniError extends ThinrouteError {
  override name = 'InvalidIniError';

  constructor(message: string, errors?: Fault[]) {
    super('invalid_ini', message, errors);
  }
}

shareBetweenCopies(InvalidIniError, 'InvalidIniError');
