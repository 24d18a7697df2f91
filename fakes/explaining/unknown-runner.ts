import { shared } from '../shared';

const WARNING =
  'thinroute/explain cannot show the requests of a failed test here. It works with mocha (--require), ' +
  'node:test (--require), Jest 27 or later (setupFilesAfterEnv, with jest-circus) and Vitest (setupFiles).\n';

interface Jasmine {
  getEnv(): { addReporter(reporter: { specDone(result: { status: string }): void }): void };
}

const state = shared('explain runner', () => ({ isKnown: false, hasRequests: false, hasWarned: false }));

export function noteKnownRunner(): void {
  state.isKnown = true;
}

export function isRunnerKnown(): boolean {
  return state.isKnown;
}

export function noteRequest(): void {
  state.hasRequests = true;
}

export function warnOfUnknownRunner(): void {
  // Jest's older runner has this global, and gives its tests a `process` that never exits.
  const jasmine = Reflect.get(globalThis, 'jasmine') as Jasmine | undefined;
  jasmine?.getEnv().addReporter({
    specDone({ status }) {
      if (status === 'failed') warn();
    },
  });
  // A process with no requests may be just a child that has inherited `--require`.
  process.on('exit', (code) => {
    if (code !== 0 && state.hasRequests && !state.isKnown) warn();
  });
}

function warn(): void {
  if (!state.hasWarned) process.stderr.write(WARNING);
  state.hasWarned = true;
}
