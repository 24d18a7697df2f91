import { Text } from '../../src/text';
import type { Resource } from '../support/resource';
import { textRouter } from './router';

export const text: Resource = { path: '/v1', router: textRouter, behaviours: [Text] };
