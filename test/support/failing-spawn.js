// Preloaded into the service: no worker can start while the file FAULT_FILE exists. Its text says how.
const childProcess = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');

const { spawn } = childProcess;
childProcess.spawn = (program, args, options) => {
  const fault = existsSync(process.env.FAULT_FILE) && readFileSync(process.env.FAULT_FILE, 'utf8');
  if (fault === 'throws') throw Object.assign(new Error('spawn ENOMEM'), { code: 'ENOMEM' });
  if (fault === 'has no program') return spawn(`${program}-gone`, args, options);
  return spawn(program, fault === 'has no script' ? [`${args.at(-1)}-gone`] : args, options);
};
