import { service } from './app';

// What `npm run dev` turns on: a response that does not fit its schema is a 500, and the log says why.
process.env.CHECK_RESPONSES ??= 'true';
process.env.LOG_ERROR_MESSAGES ??= 'true';

void service.serve({ envFile: '.env' });
