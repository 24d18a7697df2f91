const { spawnSync } = require('node:child_process');
const { cpus } = require('node:os');
const { join } = require('node:path');

const SECTIONS = [
  'numbers',
  'ini',
  'match',
  'types',
  'filter',
  'kit',
  'jest',
  'throughput',
  'busy',
  'neighbours',
  'overload',
  'memory',
  'crowd',
  'soak',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;

console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const section of chosen) {
  if (!SECTIONS.includes(section)) throw new Error(`${section} is not one of ${SECTIONS.join(', ')}`);
  console.log(`\n${section}`);
  // A process each, so that one section's compiled code and garbage do not touch the next.
  const { status } = spawnSync(process.execPath, ['--expose-gc', join(__dirname, section)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
