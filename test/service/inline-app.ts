import express from 'express';
import sinon from 'sinon';
import request from '../../fakes/supertest';
import { defineService, operation } from '../../src/service';
import { LogOutput } from '../../src/service/monitoring/log-output';
import { whenTestEnds } from '../support/clean-up';

/** A service whose one route is `POST /api/things`. `log` gets its lines, until the test ends. */
export function serviceWith(description, handlers, { definition = {}, options = {} } = {}) {
  const log = [];
  if (LogOutput.prototype.write.restore) LogOutput.prototype.write.restore();
  const write = sinon.stub(LogOutput.prototype, 'write').callsFake((line) => log.push(JSON.parse(line)));
  whenTestEnds(() => write.restore());

  const router = () =>
    express.Router().post('/', operation({ summary: 'A thing', ...description }), handlers);
  const resources = [{ path: '/api/things', router }];
  const app = defineService({ name: 'a', version: '1', resources, ...definition }).createApp(options);
  return {
    log,
    get: (path) => request(app).get(path),
    post: (query = '') => request(app).post(`/api/things${query}`),
    document: async () => (await request(app).get('/openapi.json').expect(200)).body,
  };
}
