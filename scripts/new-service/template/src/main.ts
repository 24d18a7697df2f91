import { service } from './app';

void service.serve({ envFile: '.env' });
