import compression from 'compression';
import express from 'express';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import sinon from 'sinon';
import { callAction, dispatch } from '../../fakes';

const failure = new Error('failed');
const nested = (router) => express.Router().use(router);
const viaDispatch = (action, options) =>
  dispatch(nested(nested(nested(express.Router().get('/', action)))), { url: '/', ...options });

for (const [name, run] of [
  ['callAction', callAction],
  ['dispatch', viaDispatch],
]) {
  describe(name, () => {
    afterEach(() => sinon.restore());

    const outcomes = [
      ['a response from a callback', (_req, res) => void setTimeout(() => res.end(), 5), 'responded'],
      ['next()', (_req, _res, next) => next(), 'next'],
      ["next('route')", (_req, _res, next) => next('route'), 'next'],
      ['next(error)', (_req, _res, next) => next(failure), 'error', failure],
      ['a rejection', () => Promise.reject(failure), 'error', failure],
      ['a destroyed response', (_req, res) => res.destroy(failure), 'error', failure],
      [
        'an error that middleware handles',
        [() => Promise.reject(failure), (_error, _req, res, _next) => res.end()],
        'responded',
      ],
    ];
    for (const [what, action, outcome, error] of outcomes) {
      it(`reports ${what}`, async () => {
        const result = await run(action);
        assert.deepEqual(result.outcome, outcome);
        assert.deepEqual(result.error, error);
      });
    }

    it('reports a second send, and keeps the first', async () => {
      const { outcome, error, status, body } = await run(async (_req, res) => {
        await res.json(1);
        res.status(500).json(2);
      });
      assert.equal(outcome, 'error');
      assert.equal(error.code, 'ERR_HTTP_HEADERS_SENT');
      assert.equal(status, 200);
      assert.equal(body, 1);
    });

    it('applies backpressure to a fast writer, and emits close on the response', async () => {
      const closed = sinon.spy();
      const pauses = sinon.spy();
      const { bytes } = await run(async (_req, res) => {
        res.on('close', closed);
        for (let i = 0; i < 20; i++)
          if (!res.write(Buffer.alloc(100_000))) await once(res, 'drain').then(pauses);
        res.end();
      });
      assert.equal(bytes.length, 2e6);
      assert.equal(pauses.called, true);
      assert.equal(closed.callCount, 1);
    });

    it('decodes a compressed response for text and body', async () => {
      const chain = [compression({ threshold: 0 }), (_req, res) => res.json({ a: 1 })];
      const { headers, body } = await run(chain, { headers: { 'accept-encoding': 'br' } });
      assert.equal(headers['content-encoding'], 'br');
      assert.deepEqual(body, { a: 1 });
    });

    it('lets the test move a fake clock', async () => {
      const clock = sinon.useFakeTimers();
      const pending = run((_req, res) => setTimeout(() => res.send('late'), 60_000));
      clock.tick(60_000);
      assert.equal((await pending).text, 'late');
      assert.equal(clock.now, 60_000);
      assert.equal(clock.countTimers(), 0);
    });

    it('times out in real time if an action never finishes, and the error names it', async () => {
      sinon.useFakeTimers();
      await assert.rejects(
        run(function forgetful() {}, { timeoutMs: 10 }),
        name === 'dispatch' ? /GET \/ did not end/ : /forgetful/,
      );
    });
  });
}
