import { RESOURCES } from '../routes/resources';
import type { Routes } from './service/build-app';

export const OWN_ROUTES: Routes = {
  resources: RESOURCES,
  workerFile: () => require.resolve('./worker'),
  copiesLocals: false,
};
