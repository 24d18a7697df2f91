// What `npm run dev` turns on, in a way that works in every shell.
process.env.CHECK_RESPONSES ??= 'true';
process.env.LOG_ERROR_MESSAGES ??= 'true';
