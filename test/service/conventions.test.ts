import express from 'express';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { dispatch } from '../../fakes';
import request from '../../fakes/supertest';
import { curlLike, itRespondsWithProblems } from '../support/problems';
import { createApp, QUICK } from './fixture';

describe('the conventions of every route', () => {
  const app = createApp({ maxBodyBytes: 100_000, workers: 2 });
  const { get, post } = curlLike(request, app);
  const gzipped = { 'content-encoding': 'gzip' };
  after(() => app.close());

  itRespondsWithProblems([
    ['an unknown path', () => get('/v1/nothing'), 404, 'not_found', /nothing/],
    ['an unknown parameter', () => get('/v1/notes?fast=1'), 400, 'invalid_input', /"fast"/],
    ['a repeated parameter', () => get('/v1/notes?limit=1&limit=2'), 400, 'invalid_input', /more than once/],
    ['a number past its limit', () => get('/v1/notes?limit=1e1'), 422, 'limit_exceeded', /limit of 9/],
    ['broken JSON', () => post('/v1/notes', '{'), 400, 'invalid_input', /not valid JSON/],
    ['deep JSON', () => post('/v1/notes', '['.repeat(101)), 422, 'limit_exceeded', /100 levels/],
    ['an oversized body', () => post('/v1/upload', 'a'.repeat(100_001)), 413, 'body_too_large', /100000/],
    [
      'a body that expands',
      () => post('/v1/upload', gzipSync(Buffer.alloc(1e6)), gzipped),
      413,
      'body_too_large',
      /100000/,
    ],
    [
      'a failed precondition',
      () => get('/docs/swagger-ui.css').set('If-Match', '"x"'),
      400,
      'invalid_input',
      /precondition/,
    ],
  ]);

  it('sends the same multi-page list from a worker and from this process', async () => {
    for (const method of ['GET', 'HEAD']) {
      const responseAt = async (cost) => {
        const headers = { 'x-request-id': 'a', 'if-none-match': '*' };
        const response = await dispatch(app, {
          method,
          url: `/v1/list?pages=3&cost=${cost}`,
          headers,
          timeoutMs: 20_000,
        });
        return {
          status: response.status,
          headers: { ...response.headers, date: undefined },
          text: response.text,
        };
      };
      assert.deepEqual(await responseAt(QUICK), await responseAt(0));
    }
  });

  it("lets a host app's res.json wrap a worker's response", async () => {
    const wrapJson = (_req, res, next) => {
      const json = res.json.bind(res);
      res.json = (data) => json({ data });
      next();
    };
    const { body } = await request(express().use(wrapJson, app)).get(`/v1/job?name=a&cost=${QUICK}`);
    assert.equal(body.data.name, 'a');
  });
});
