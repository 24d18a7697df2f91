import { RESOURCES } from '../routes/resources';
import type { Routes } from './service/service';

export const OWN_ROUTES: Routes = {
  resources: RESOURCES,
  workerFile: () => require.resolve('./worker'),
  copiesLocals: false,
};
