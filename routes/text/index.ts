import { Text } from '../../src/text';
import type { Resource } from '../../src/service/resources/resource';
import { textRouter } from './router';

export const text: Resource = { path: '/v1', router: textRouter, behaviours: [Text] };
