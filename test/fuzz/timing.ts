import { fakeRequest, fakeResponse } from '../../fakes';
import { actionOf, costRuleOf, loadRuleFile, ThinrouteError } from './service';

/**
 * Starts to measure the thread's work, in milliseconds. Wall time also counts other processes, and CPU time also
 * counts the garbage collector's threads, so the smaller of the two is more accurate.
 */
export function stopwatch() {
  const start = performance.now();
  const startUsage = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(startUsage);
    return Math.min(performance.now() - start, (user + system) / 1000);
  };
}

/**
 * Times a route's cost rule and, if that keeps the request on the main thread, its action. The outcome is `served`,
 * `offloaded` or `invalid`. A rule file is loaded anew, since its first request compiles its expressions.
 */
export async function timeRequest(endpoint, { params, body, ruleFile }) {
  try {
    if (ruleFile) loadRuleFile(ruleFile);
  } catch (error) {
    return { outcome: outcomeOf(error), ms: 0 };
  }
  const headers = { 'content-type': 'application/json' };
  const req = fakeRequest({ params, body: body && Buffer.from(body), headers });
  const res = fakeResponse(req);
  const elapsed = stopwatch();
  const outcome = await handle(endpoint, req, res).catch(outcomeOf);
  const ms = elapsed();
  res.destroy();
  return { outcome, ms };
}

async function handle(endpoint, req, res) {
  if (costRuleOf(endpoint)(req, res) > 1) return 'offloaded';
  await actionOf(endpoint)(req, res);
  return res.statusCode < 400 ? 'served' : 'invalid';
}

function outcomeOf(error) {
  if (error instanceof ThinrouteError) return 'invalid';
  throw error;
}
