import { factorial } from './factorial';
import { ini } from './ini';
import { match } from './match';
import { person } from './person';
import { primes } from './primes';
import { rules } from './rules';
import { text } from './text';

/** What this service serves, in the order in which it is mounted. */
export const RESOURCES = [factorial, primes, match, rules, text, person, ini];
