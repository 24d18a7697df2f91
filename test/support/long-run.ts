process.env.FUZZ_SEED ??= String(Date.now() % 2 ** 31);
process.env.FUZZ_SCALE ??= '100';
console.log(`FUZZ_SEED=${process.env.FUZZ_SEED} FUZZ_SCALE=${process.env.FUZZ_SCALE}`);
