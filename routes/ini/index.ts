import { Ini } from '../../src/ini';
import type { OwnResource } from '../../src/service/resources/resource';
import { iniRouter } from './router';

export const ini: OwnResource = {
  path: '/v1',
  router: iniRouter,
  behaviours: [Ini],
  errorStatuses: { invalid_ini: 422 },
};
