import { RESOURCES } from '../routes/resources';
import { runWorker } from './service/workers/run-worker';

void runWorker(RESOURCES);
