import { Match } from '../../src/match';
import type { Resource } from '../../src/service/resources/resource';
import { matchRouter } from './router';

export const match: Resource = { path: '/v1', router: matchRouter, behaviours: [Match] };
