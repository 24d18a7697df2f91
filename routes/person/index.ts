import { Person } from '../../src/person';
import type { Resource } from '../../src/service';
import { personRouter } from './router';

export const person: Resource = { path: '/v1', router: personRouter, behaviours: [Person] };
