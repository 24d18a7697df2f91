// `npm run test:slow` runs the property tests three times as long as `npm test` does, on the same seed.
process.env.FUZZ_SCALE ??= '3';
