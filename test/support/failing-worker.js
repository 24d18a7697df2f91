// Preloaded into the server: makes two factorials kill the worker that runs them.
if (!require('node:worker_threads').isMainThread) {
  const { JOBS } = require('../../dist/routes/jobs');
  const { run } = JOBS.factorial;
  JOBS.factorial.run = (input) => {
    const { n } = input;
    if (n === 6001) process.exit(1);
    for (const hoard = []; n === 6002;) hoard.push({ list: new Array(1000).fill(n) });
    return run(input);
  };
}
