import express from 'express';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import sinon from 'sinon';
import { callAction, fakeRequest, fakeResponse, resultOf } from '../../fakes';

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
    assert.equal(req.method, 'POST');
    assert.equal(req.path, '/a');
    assert.equal(req.params.id, '7');
    assert.equal(req.query.c, 2);
    assert.equal(req.ip, '::1');
    assert.equal(res.locals.l, 1);
    assert.equal(req.body, options.body);
  });

  it('work with sinon and resultOf', async () => {
    const res = fakeResponse(fakeRequest({ method: 'head' }));
    sinon.spy(res, 'json');
    res.status(201).send({ a: 1 });
    const { status, headers, text } = await resultOf(res);
    assert.equal(status, 201);
    assert.equal(headers['content-length'], '7');
    assert.equal(text, '');
    assert.equal(res.json.callCount, 1);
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

  it("copy the test's params, so that an action cannot change them", () => {
    const params = { id: '7' };
    fakeRequest({ params }).params.id = '8';
    assert.deepEqual(params, { id: '7' });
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
