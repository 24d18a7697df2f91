// Preloaded into the service and its workers: makes some factorials end the worker that runs them.
if (/worker\.js$/.test(process.argv[1]) && require('node:worker_threads').isMainThread) {
  const { Factorial } = require('../../dist/src');
  const { between, decimal } = Factorial;
  Factorial.between = (from, to) => (from > 6100 ? process.abort() : between(from, to));
  Factorial.decimal = (n) => {
    if (n === 60_001) process.abort();
    for (const hoard = []; n === 60_002;) hoard.push({ list: new Array(1000).fill(n) });
    for (const hoard = []; n === 60_003;) hoard.push(Buffer.alloc(1e6, 1));
    if (n === 60_004) throw new RangeError('secret');
    return decimal(n);
  };
}
