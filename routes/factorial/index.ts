import { Factorial } from '../../src/factorial';
import type { Resource } from '../../src/service/resources/resource';
import { factorialRouter } from './router';

export const factorial: Resource = { path: '/v1', router: factorialRouter, behaviours: [Factorial] };
