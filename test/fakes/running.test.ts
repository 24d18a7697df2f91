import compression from 'compression';
import express from 'express';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import sinon from 'sinon';
import { callAction, dispatch, fakeRequest, fakeResponse, resultOf } from '../../fakes';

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
      ['an answer from a callback', (_req, res) => void setTimeout(() => res.end(), 5), 'responded'],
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
        assert.deepEqual([result.outcome, result.error], [outcome, error]);
      });
    }

    it('reports a second send, and keeps the first', async () => {
      const { outcome, error, status, body } = await run(async (_req, res) => {
        await res.json(1);
        res.status(500).json(2);
      });
      assert.deepEqual([outcome, error.code, status, body], ['error', 'ERR_HTTP_HEADERS_SENT', 200, 1]);
    });

    it('pushes back on a fast writer, and says when the response has closed', async () => {
      const [closed, pauses] = [sinon.spy(), sinon.spy()];
      const { bytes } = await run(async (_req, res) => {
        res.on('close', closed);
        for (let i = 0; i < 20; i++)
          if (!res.write(Buffer.alloc(100_000))) await once(res, 'drain').then(pauses);
        res.end();
      });
      assert.deepEqual([bytes.length, pauses.called, closed.callCount], [2e6, true, 1]);
    });

    it('decodes a compressed answer for text and body', async () => {
      const chain = [compression({ threshold: 0 }), (_req, res) => res.json({ a: 1 })];
      const { headers, body } = await run(chain, { headers: { 'accept-encoding': 'br' } });
      assert.deepEqual([headers['content-encoding'], body], ['br', { a: 1 }]);
    });

    it('lets the test move a fake clock', async () => {
      const clock = sinon.useFakeTimers();
      const pending = run((_req, res) => setTimeout(() => res.send('late'), 60_000));
      clock.tick(60_000);
      assert.deepEqual([(await pending).text, clock.now, clock.countTimers()], ['late', 60_000, 0]);
    });

    it('gives up in real time on an action that never finishes, and names it', async () => {
      sinon.useFakeTimers();
      await assert.rejects(
        run(function forgetful() {}, { timeoutMs: 10 }),
        name === 'dispatch' ? /GET \/ did not end/ : /forgetful/,
      );
    });
  });
}

describe('fakeRequest and fakeResponse', () => {
  it('carry every option to the action, past a body parser', async () => {
    const options = {
      url: '/a?b=1',
      params: { id: '7' },
      query: { c: 2 },
      body: { at: new Date(0) },
      locals: { l: 1 },
      props: { ip: '::1' },
    };
    const action = sinon.spy((_req, res) => res.end());
    await callAction([express.json(), action], options);
    const [req, res] = action.firstCall.args;
    assert.deepEqual(
      [req.method, req.path, req.params.id, req.query.c, req.ip, res.locals.l],
      ['POST', '/a', '7', 2, '::1', 1],
    );
    assert.equal(req.body, options.body);
  });

  it('work with sinon and resultOf', async () => {
    const res = fakeResponse(fakeRequest({ method: 'head' }));
    sinon.spy(res, 'json');
    res.status(201).send({ a: 1 });
    const { status, headers, text } = await resultOf(res);
    assert.deepEqual([status, headers['content-length'], text, res.json.callCount], [201, '7', '', 1]);
  });

  it('share nothing with the next pair or with Express', () => {
    fakeRequest().app.set('json spaces', 2);
    assert.equal(fakeRequest().app.get('json spaces'), undefined);
    const members =
      "[require('express').request, require('express').response].map(Object.getOwnPropertyNames)";
    const untouched = JSON.parse(
      execFileSync(process.execPath, ['-p', `JSON.stringify(${members})`], { encoding: 'utf8' }),
    );
    assert.deepEqual([express.request, express.response].map(Object.getOwnPropertyNames), untouched);
  });

  it('leave nothing open that would keep a process alive', () => {
    const script = `require(${JSON.stringify(require.resolve('../../fakes'))})
      .callAction((req, res) => res.send('done'), { timeoutMs: 600000 }).then(({ text }) => console.log(text))`;
    assert.equal(
      execFileSync(process.execPath, ['-r', 'tsx/cjs', '-e', script], { encoding: 'utf8', timeout: 20_000 }),
      'done\n',
    );
  });
});
