// Preloaded into the command: renaming fails as it does for a bind mount, and FAULT says what else goes wrong.
const fs = require('node:fs');

const fault = (code) => Object.assign(new Error(`${code}: it failed, write`), { code, syscall: 'write' });
const { renameSync, writeSync } = fs;

fs.renameSync = (from, to) => {
  if (from.endsWith('-new')) throw fault('EBUSY');
  renameSync(from, to);
};

fs.writeSync = (descriptor, bytes, offset, length, position) => {
  const isOverwriting = position === 0;
  if (!isOverwriting || !process.env.FAULT) return writeSync(descriptor, bytes, offset, length, position);
  writeSync(descriptor, '?', 0);
  if (process.env.FAULT === 'kill') process.kill(process.pid, 'SIGKILL');
  if (process.env.FAULT === 'once') delete process.env.FAULT;
  throw fault('ENOSPC');
};
