// Tests for every runner. `?for=NAME` marks a request that must be shown under the test NAME and no other.
const assert = require('assert');
const { once } = require('events');
const http = require('http');
const { gzipSync } = require('zlib');
const express = require('express');

module.exports = function declare({ describe, it, before, after, concurrently, withCallback }) {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  const app = express()
    .get('/throws', () => {
      throw new RangeError('no such order');
    })
    .get('/caught', (_req, res) => res.status(503).json({ cause: 'database down' }))
    .get('/zipped', (_req, res) => res.status(500).set('content-encoding', 'gzip').end(gzipSync('unzipped')))
    .get('/relay', async (req, res) => res.send(await get(`/caught?for=${req.query.for}`)))
    .get('/ok', (_req, res) => res.send('fine'))
    // eslint-disable-next-line no-unused-vars -- Express counts the parameters
    .use((_error, _req, res, _next) => res.status(400).end());
  let server;
  let listening;

  // The first test starts the server, so the server and its sockets have that test's context.
  async function origin() {
    server ??= app.listen(0, '127.0.0.1');
    await (listening ??= once(server, 'listening'));
    return `http://127.0.0.1:${server.address().port}`;
  }
  const get = async (path) => (await fetch((await origin()) + path)).text();
  const getByAgent = (path, done) =>
    origin().then((base) => http.get(base + path, { agent }, (res) => res.resume().on('end', () => done())));
  const fail = (name) => assert.fail(`failure of ${name}`);

  describe('any client', () => {
    let release;
    let late;

    after(() => {
      agent.destroy();
      server.close().closeAllConnections();
    });

    it('passes', async () => {
      assert.equal(await get('/zipped?for=nobody'), 'unzipped');
      await new Promise((resolve) => getByAgent('/caught?for=nobody', resolve));
      late = new Promise((resolve) => (release = resolve)).then(() => get('/caught?for=nobody'));
    });

    it('fetch', async () => {
      for (const path of ['/throws?for=fetch', '/zipped?for=fetch', '/ok?for=nobody', '/ok?for=fetch'])
        await get(path);
      release();
      await late;
      fail('fetch');
    });

    it('relay', async () => {
      await get('/relay?for=relay');
      fail('relay');
    });

    withCallback('callback', (done) => {
      getByAgent('/caught?for=callback', () =>
        getByAgent('/ok?for=callback', () => done(new Error('failure of callback'))),
      );
    });

    concurrently('side by side', (it) => {
      for (const name of ['left', 'right']) {
        it(name, async () => {
          await new Promise((resolve) => getByAgent(`/caught?for=${name}`, resolve));
          await get(`/ok?for=${name}`);
          fail(name);
        });
      }
    });

    if (!before) return;

    describe('after a hook', () => {
      before(() => get('/ok?for=prepared'));
      it('prepared', () => fail('prepared'));
    });

    describe('with a failing hook', () => {
      before(async () => {
        await get('/caught?for=hook');
        fail('hook');
      });
      it('never runs', () => {});
    });
  });
};
