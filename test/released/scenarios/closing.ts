import express from 'express';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import sinon from 'sinon';
import { outcomeAt, whileServing } from '../http';
import { HEAVY_REQUESTS } from './requests';

const HANG_MS = 10_000;
/** Long enough for a worker to finish the job whose client has left. */
const BUSY_MS = 4000;

/** Node.js itself needs `nextTick` to report that a child process has closed. */
const ALL_BUT_TICKS = { toNotFake: ['nextTick'] };

const realSetTimeout = setTimeout;

/** A hang shows when nothing is left to wait for, or else when the time is up. */
function outcomeOfClosing(app) {
  return new Promise((resolve, reject) => {
    const onHang = () => resolve({ refusal: 'close() did not resolve' });
    // A timer wakes the event loop, without which the next hang would end the process in silence.
    process.once('beforeExit', () => realSetTimeout(onHang));
    realSetTimeout(onHang, HANG_MS).unref();
    app.close().then(() => resolve({ answer: 'closed' }), reject);
  });
}

async function outcomeOfClosingWithFakeTimers(app, options?) {
  const clock = sinon.useFakeTimers(options);
  try {
    return await outcomeOfClosing(app);
  } finally {
    clock.restore();
  }
}

/** Mounts the app in a host, and has it start a worker. */
async function withWorker(app) {
  const host = express().use('/tools', app);
  const input = HEAVY_REQUESTS['a large factorial'];
  const outcome = await whileServing(host, (origin) => outcomeAt(`${origin}/tools`, input));
  assert.equal(outcome.refusal, undefined);
  return app;
}

/** The worker's response is in its pipe by the time that the main thread can stop the job. */
async function hangUpAndBlock(app) {
  const host = express();
  host.use((_req, res, next) => {
    host.emit('arrival', res);
    next();
  });
  await whileServing(host.use('/tools', app), async (origin) => {
    const request = get(`${origin}/tools/v1/factorial/300000`).on('error', () => {});
    const [res] = await once(host, 'arrival');
    request.destroy();
    await once(res, 'close');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BUSY_MS);
  });
  return app;
}

export async function closing(createApp) {
  return {
    'an unused app': [await outcomeOfClosing(createApp())],
    'an app with a worker': [await outcomeOfClosing(await withWorker(createApp()))],
    'after a hang-up and a busy main thread': [
      await outcomeOfClosing(await hangUpAndBlock(await withWorker(createApp()))),
    ],
    'an app with a worker, with fake timers': [
      await outcomeOfClosingWithFakeTimers(await withWorker(createApp()), ALL_BUT_TICKS),
    ],
    // This one is last, because ticks that the fake clock swallows could stall a later case.
    'an unused app, with fake timers': [await outcomeOfClosingWithFakeTimers(createApp())],
  };
}
