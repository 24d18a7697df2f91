import express from 'express';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import sinon from 'sinon';
import request from '../../fakes/supertest';
import { createApp } from './fixture';

const HSTS = 'strict-transport-security';

describe('a mounted app', () => {
  it('sends HSTS only when it is not mounted', async () => {
    await request(createApp())
      .get('/healthz')
      .expect(HSTS, /max-age/);
    for (const prefix of ['', '/tools']) {
      const host = express().use(prefix || '/', createApp());
      const { headers } = await request(host).get(`${prefix}/healthz`).expect(200);
      assert.equal(headers[HSTS], undefined);
    }
  });

  it('keeps the headers that its host app has set', async () => {
    const own = { [HSTS]: 'max-age=300', 'referrer-policy': 'origin', 'x-request-id': 'host-7' };
    const setHeaders = (_req, res, next) => {
      res.set(own);
      next();
    };
    const { headers } = await request(express().use(setHeaders, createApp())).get('/healthz');
    for (const [name, value] of Object.entries(own)) assert.equal(headers[name], value);
    assert.equal(headers['x-content-type-options'], 'nosniff');
  });
});

describe('app.close()', () => {
  afterEach(() => sinon.restore());

  it("stops the rate limits' timers", async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const app = createApp({ rateLimitPerMinute: 1, apiKeys: ['k'] });
    assert.equal(clock.countTimers(), 2);
    await app.close();
    assert.equal(clock.countTimers(), 0);
  });

  it('resolves under fake timers, with a worker to end and a line to log', () => {
    const program = `
      const app = require('./fixture/service').service.createApp({ logLevel: 'info', workers: 1 });
      require('../../dist/fakes').dispatch(app, { url: '/v1/job?cost=100', timeoutMs: 25000 }).then(async () => {
        const clock = require('sinon').useFakeTimers();
        await app.close();
        clock.restore();
        console.log('closed');
      });`;
    const output = execFileSync(process.execPath, ['-e', program], { cwd: __dirname, encoding: 'utf8' });
    assert.match(output, /closed/);
  });

  it('writes the last log line, so that the process may exit at once', () => {
    const program = `
      const app = require('./fixture/service').service.createApp({ logLevel: 'info' });
      require('../../dist/fakes').dispatch(app, '/healthz').then(app.close).then(() => process.exit());`;
    const output = execFileSync(process.execPath, ['-e', program], { cwd: __dirname, encoding: 'utf8' });
    assert.match(output, /"route":"\/healthz","status":200/);
  });
});
