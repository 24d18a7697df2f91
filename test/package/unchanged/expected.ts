import assert from 'node:assert/strict';

/** The requests that each failing test of any-client.js must show, in order. */
const SHOWN = {
  fetch: ['/throws', '/zipped', '/ok'],
  relay: ['/relay', '/caught'],
  callback: ['/caught', '/ok'],
  left: ['/caught', '/ok'],
  right: ['/caught', '/ok'],
  prepared: ['/ok'],
  hook: ['/caught'],
};

/** Checks a runner's output, in which each report comes after its test's error. */
export function assertExplained(output, { hasHooks = true } = {}) {
  const shown = {};
  let failed;
  for (const [, name, path, owner] of output.matchAll(/failure of (\w+)|GET (\S+)\?for=(\w+) answered/g)) {
    failed = name ?? failed;
    if (name) continue;
    assert.equal(owner, failed, output);
    shown[owner] = [...(shown[owner] ?? []), path];
  }
  const expected = Object.entries(SHOWN).filter(([name]) => hasHooks || !/prepared|hook/.test(name));
  assert.deepEqual(shown, Object.fromEntries(expected), output);
  for (const part of [
    /The app threw RangeError: no such order/,
    /unzipped/,
    /503[^]*"cause":"database down"/,
  ])
    assert.match(output, part);
  assert.doesNotMatch(output, /thinroute\/explain (?:cannot|did not)/);
}
