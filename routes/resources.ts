import { factorial } from './factorial';
import { ini } from './ini';
import { match } from './match';
import { person } from './person';
import { primes } from './primes';
import { rules } from './rules';
import { text } from './text';

/** The service's resources, in the order in which they are mounted. */
export const RESOURCES = [factorial, primes, match, rules, text, person, ini];
