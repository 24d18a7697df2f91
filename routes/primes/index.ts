import { Primes } from '../../src/primes';
import type { Resource } from '../../src/service/resources/resource';
import { primesRouter } from './router';

export const primes: Resource = { path: '/v1', router: primesRouter, behaviours: [Primes] };
