import fc from 'fast-check';

// `npm run fuzz` sets these for a long run on a fresh seed.
const seed = Number(process.env.FUZZ_SEED ?? 20_260_101);
const scale = Number(process.env.FUZZ_SCALE ?? 1);

export function forAll(arbitrary, check, runs = 300) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed, numRuns: runs * scale },
  );
}

export function samples(arbitrary, count) {
  return fc.sample(arbitrary, { seed, numRuns: count * scale });
}

/** Strings glued from the given pieces. */
export function gluedFrom(pieces, maxLength = 6) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));
}
