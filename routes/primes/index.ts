import { Primes } from '../../src/primes';
import type { Resource } from '../support/resource';
import { primesRouter } from './router';

export const primes: Resource = { path: '/v1', router: primesRouter, behaviours: [Primes] };
