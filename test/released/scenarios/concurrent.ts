import { outcomeAt, whileServing } from '../http';
import { SMALL_JOBS, SMALL_REQUESTS } from './requests';

const BURST_SIZE = 200;

/** Each burst gets a new app, so no worker has started and no earlier burst is in its queue. */
async function burstTo(app, inputs) {
  const sendAll = (origin) => Promise.all(inputs.map((input) => outcomeAt(origin, input)));
  const outcomes = await whileServing(app, sendAll);
  await app.close?.();
  return outcomes;
}

export async function bursts(createApp) {
  const outcomes = {};
  for (const [name, requestFor] of Object.entries({ ...SMALL_REQUESTS, ...SMALL_JOBS })) {
    const inputs = Array.from({ length: BURST_SIZE }, (_, i) => requestFor(i));
    outcomes[name] = await burstTo(createApp(), inputs);
  }
  return outcomes;
}

export async function firstRequests(createApp) {
  const outcomes = {};
  for (const [name, requestFor] of Object.entries(SMALL_REQUESTS))
    outcomes[name] = await burstTo(createApp({ deadlineMs: 200 }), [requestFor(1)]);
  return outcomes;
}
