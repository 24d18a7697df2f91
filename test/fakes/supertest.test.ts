import express from 'express';
import express4 from 'express4';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server, Socket } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import sinon from 'sinon';
import inMemory from '../../fakes/supertest';
import { describeBothWays } from '../support/both-ways';
import { FILE, sampleApp } from './sample-app';

for (const [name, framework] of [
  ['Express 5', express],
  ['Express 4', express4],
]) {
  describeBothWays(`a supertest suite on ${name}`, (request) => {
    const app = sampleApp(framework).set('env', 'test');
    app.post('/login', (_req, res) => res.cookie('user', 'ada').redirect('/req/1'));

    beforeEach(() => [sinon.spy(Server.prototype, 'listen'), sinon.spy(Socket.prototype, 'connect')]);
    afterEach(() => {
      const usedNetwork = Server.prototype.listen.called || Socket.prototype.connect.called;
      sinon.restore();
      assert.equal(usedNetwork, request !== inMemory);
    });

    it('keeps cookies in an agent, across a redirect too', async () => {
      const agent = request.agent(app);
      assert.deepEqual((await agent.post('/login').redirects(1).expect(200)).body.cookies, { user: 'ada' });
      for (const visits of ['1', '2']) await agent.get('/visits').expect(visits);
    });

    it('uploads', () =>
      request(app)
        .post('/upload')
        .field('a', '1')
        .attach('file', FILE)
        .expect(200, /"a":"1".*sample-app\.ts/));

    it('streams both ways', async () => {
      const piped = request(app).get('/compressedPipe').pipe(new PassThrough());
      assert.equal((await buffer(piped)).length, 800_000);
      const upload = request(app).post('/echo').type('text');
      for await (const piece of Readable.from(['a', 'b'.repeat(300_000)])) upload.write(piece);
      assert.equal(
        (await upload.buffer().parse((res, done) => buffer(res).then((all) => done(null, all)))).body.length,
        300_001,
      );
    });

    it('tells the app of an abort, and the test of a reset connection', async () => {
      let closed;
      const hanging = framework().get('/', (_req, res) => (closed = once(res, 'close')));
      await assert.rejects(request(hanging).get('/').timeout(100), { code: 'ECONNABORTED' });
      await closed;
      await assert.rejects(request((req) => req.socket.destroy()).get('/'), { code: 'ECONNRESET' });
    });

    it('responds before a large upload has been read', () =>
      request(app)
        .post('/req/1')
        .send({ a: 'a'.repeat(60_000) })
        .expect(413));

    it('takes a server, a callback and a failed expectation', (done) => {
      request(createServer(app))
        .get('/res/json')
        .expect(201, (error) => done(/expected 201/.test(error.message) ? undefined : error));
    });
  });
}
