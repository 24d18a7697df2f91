import { RESOURCES } from '../../routes/resources';
import { runWorker } from './workers/run-worker';

void runWorker(RESOURCES);
