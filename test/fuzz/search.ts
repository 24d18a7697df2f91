import { setImmediate as nextTurn } from 'node:timers/promises';
import { stopwatch, timeRequest } from './timing';

export const LONGEST_MS = 50;

/** The first steps are small, so that exponential work is caught at a size where it still ends. */
const SIZES = [1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 128, 256, 512, 1024, 2048, 4096];

/** A rule file may take any time to load, but the search has to end. */
const LONGEST_STEP_MS = 1000;

const RETIMINGS = 2;

/** Grows each case, and returns the stalls and the number of requests that were served on the main thread. */
export async function searchForStalls(endpoint, cases) {
  const suspects = [];
  let served = 0;
  for (const requestAt of cases) {
    const result = await grow(endpoint, requestAt);
    served += result.served;
    if (result.suspect) suspects.push(result.suspect);
    // Closed responses are freed on a later turn.
    await nextTurn();
  }

  // The machine may be slow for several runs in a row, so suspects are timed once more at the end.
  const stalls = [];
  for (const request of suspects) {
    const { ms } = await timeRequest(endpoint, request);
    if (ms > LONGEST_MS) stalls.push({ request, ms });
  }
  return { stalls, served };
}

/** Tries ever larger requests, until one stalls, is invalid or goes to a worker. */
async function grow(endpoint, requestAt) {
  let served = 0;
  for (const request of distinctRequests(requestAt)) {
    const elapsed = stopwatch();
    const { outcome, ms } = await timeRequest(endpoint, request);
    const stepMs = elapsed();
    if (outcome === 'served') served++;
    if (ms > LONGEST_MS && (await isSlowAgain(endpoint, request))) return { served, suspect: request };
    if (outcome !== 'served' || stepMs > LONGEST_STEP_MS) break;
  }
  return { served };
}

function* distinctRequests(requestAt) {
  let previous;
  for (const size of SIZES) {
    const request = requestAt(size);
    const text = JSON.stringify(request);
    if (text !== previous) yield request;
    previous = text;
  }
}

/** A first run includes JIT compilation of the service's code, and any run may include a garbage collection. */
async function isSlowAgain(endpoint, request) {
  for (let i = 0; i < RETIMINGS; i++) {
    const { ms } = await timeRequest(endpoint, request);
    if (ms <= LONGEST_MS) return false;
  }
  return true;
}
