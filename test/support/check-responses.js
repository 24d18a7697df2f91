// Every app that a test makes or starts holds its responses to their schemas.
process.env.CHECK_RESPONSES ??= 'true';
