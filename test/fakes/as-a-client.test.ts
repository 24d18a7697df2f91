import express from 'express';
import { query } from 'express-validator';
import express4 from 'express4';
import multer from 'multer';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import sinon from 'sinon';
import { callAction, capture, dispatch, routeCoverage, useExpress } from '../../fakes';
import request from '../../fakes/supertest';

const viaDispatch = (action, options) => dispatch(express().all('/', action), options);

describe('what dispatch sends', () => {
  const echo = async (req, res) =>
    res.end(
      JSON.stringify([
        req.url,
        req.headers['content-type'],
        req.headers['content-length'],
        `${await buffer(req)}`,
      ]),
    );
  const server = createServer(echo);
  before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  after(() => server.close().closeAllConnections());

  const bodies = {
    URLSearchParams: () => new URLSearchParams({ a: 'é b' }),
    Blob: () => new Blob(['a,b'], { type: 'text/csv' }),
    ArrayBuffer: () => Uint8Array.of(65, 66).buffer,
    'a view': () => new DataView(Uint8Array.of(65, 66, 67).buffer, 1),
    'a Node.js stream': () => Readable.from([Buffer.from('a'), Buffer.alloc(200_000, 'b')]),
    'a web stream': () => new Blob(['abc']).stream(),
  };
  for (const [name, make] of Object.entries(bodies)) {
    it(`is ${name} as fetch sends it`, async () => {
      const url = `http://127.0.0.1:${server.address().port}`;
      const real = await fetch(url, { method: 'POST', body: make(), duplex: 'half' });
      assert.equal((await dispatch(echo, { body: make() })).text, await real.text());
    });
  }

  it('is FormData that multer reads, also under fake timers', async () => {
    const body = new FormData();
    body.append('file', new Blob(['hello']), 'a.txt');
    const clock = sinon.useFakeTimers();
    const chain = [
      multer().single('file'),
      ({ file }, res) => res.send(`${file.originalname} ${file.buffer}`),
    ];
    assert.equal((await viaDispatch(chain, { body }).finally(() => clock.restore())).text, 'a.txt hello');
  });

  it('is a form for an object with that content type', async () => {
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    const body = { a: ['1', '2'], b: { c: 'é' } };
    const chain = [express.urlencoded({ extended: true }), (req, res) => res.json(req.body)];
    assert.deepEqual((await viaDispatch(chain, { headers, body })).body, body);
  });

  it('has the path and the query that were given', async () => {
    assert.equal(JSON.parse((await dispatch(echo, '/missing')).text)[0], '/missing');
    const { text } = await dispatch(echo, { url: '/a?b=1', query: { c: [2, 3] } });
    assert.equal(JSON.parse(text)[0], '/a?b=1&c=2&c=3');
  });

  it('rejects with the error of a stream that fails', async () => {
    const body = new Readable({ read: () => body.destroy(new Error('unreadable')) });
    await assert.rejects(dispatch(echo, { body }), /unreadable/);
  });

  it('is rejected if it is not valid HTTP', async () => {
    assert.equal((await dispatch(echo, { method: 'PSOT' })).status, 400);
    assert.equal((await dispatch(echo, { headers: { cookie: 'a'.repeat(20_000) } })).status, 431);
    await assert.rejects(dispatch(echo, { headers: { a: '1\r\nb: 2' } }), { code: 'ERR_INVALID_CHAR' });
  });

  it('reports what a bare function throws', async () => {
    const { outcome, error } = await dispatch((_req, res) => res.json({}));
    assert.equal(outcome, 'error');
    assert.equal(error.message, 'res.json is not a function');
  });
});

for (const [name, run] of [
  ['callAction', callAction],
  ['dispatch', viaDispatch],
]) {
  describe(`${name}, as a client would see it`, () => {
    function ticker(closed) {
      return (req, res) => {
        const timer = setInterval(() => res.write('tick\n'), 1);
        req.on('close', () => closed(clearInterval(timer)));
      };
    }

    it('disconnects from an endless stream on until, on signal, and on a timeout', async () => {
      const closed = sinon.spy();
      const early = await run(ticker(closed), { until: (text) => text.length >= 10 });
      assert.equal(early.outcome, 'aborted');
      assert.equal(early.status, 200);
      assert.equal(early.text.slice(0, 10), 'tick\ntick\n');
      assert.equal((await run(ticker(closed), { signal: AbortSignal.timeout(10) })).outcome, 'aborted');
      await assert.rejects(run(ticker(closed), { timeoutMs: 10 }), /did not end/);
      assert.equal(closed.callCount, 3);
    });

    it('fires res.setTimeout', async () => {
      assert.equal((await run((_req, res) => res.setTimeout(5, () => res.sendStatus(504)))).status, 504);
    });

    it('reports a body of the wrong length as an error', async () => {
      for (const length of [2, 9]) {
        const { outcome, error } = await run((_req, res) => res.set('Content-Length', length).end('abcd'));
        assert.equal(outcome, 'error');
        assert.equal(error.message, `the body has 4 bytes, but its Content-Length is ${length}`);
      }
    });

    it('honours Connection: close', async () => {
      const { headers } = await run((_req, res) => res.end(), { headers: { connection: 'close' } });
      assert.equal(headers.connection, 'close');
    });

    it('reads what is written straight to the socket', async () => {
      const raw = await run((req) => req.socket.end('HTTP/1.1 418 Teapot\r\n\r\nshort'));
      assert.equal(raw.outcome, 'responded');
      assert.equal(raw.status, 418);
      assert.equal(raw.text, 'short');
      for (const bytes of ['nonsense', ''])
        assert.equal((await run((req) => req.socket.end(bytes))).outcome, 'error');
    });

    it('takes ip, secure and props, and gives locals', async () => {
      const action = (req, res) => {
        res.locals.seen = [req.ip, req.protocol, req.user];
        res.end();
      };
      const { locals } = await run(action, { ip: '2001:db8::1', secure: true, props: { user: 'ada' } });
      assert.deepEqual(locals, { seen: ['2001:db8::1', 'https', 'ada'] });
    });

    it('pipes the body', async () => {
      assert.equal((await run((req, res) => req.pipe(res), { body: { a: 1 } })).text, '{"a":1}');
    });

    it('loses a change to the query, as Express 5 does', async () => {
      const chain = [query('page').toInt(), (req, res) => res.json(req.query)];
      assert.deepEqual((await run(chain, { query: { page: '2' } })).body, { page: '2' });
    });

    it('warns of an unknown option', async () => {
      const warn = sinon.stub(process, 'emitWarning');
      await run((_req, res) => res.end(), { user: 'ada' }).finally(() => warn.restore());
      sinon.assert.calledOnceWithMatch(warn, 'no option "user"');
    });
  });
}

describe('callAction', () => {
  afterEach(() => useExpress(express));

  it("runs a captured action with its route, its method and its app's helpers", async () => {
    const app = express().post('/users/:id', (req, res) => res.ok([req.method, req.route.path]));
    app.response.ok = function (data) {
      this.json({ data });
    };
    const { body } = await callAction(capture(app).getRouteAction('post', '/users/:id'));
    assert.deepEqual(body, { data: ['POST', '/users/:id'] });
  });

  for (const framework of [express, express4]) {
    it('takes params, baseUrl and url from the URL, as routing would', async () => {
      const show = ({ params, baseUrl, url, originalUrl }, res) =>
        res.json({ params, baseUrl, url, originalUrl });
      const books = framework.Router({ mergeParams: true }).get('/:book', show);
      const app = framework().use(['/shops/:shop', '/books'], books);
      for (const url of ['/shops/a%20b/7?x=1', '/books/8']) {
        const action = capture(app).getRouteAction('get', '/:book');
        assert.deepEqual((await callAction(action, { url })).body, (await dispatch(app, url)).body);
      }
    });
  }

  it("takes params from a URL of the router's own, unless they are given", async () => {
    const app = express().use(
      '/users',
      express.Router().get('/:id', (req, res) => res.json(req.params)),
    );
    const action = capture(app).getRouteAction('get', '/:id');
    assert.deepEqual((await callAction(action, { url: '/7' })).body, { id: '7' });
    assert.deepEqual((await callAction(action, { url: '/7', params: { id: '8' } })).body, { id: '8' });
  });

  it("does not treat next('router') as an error", async () => {
    assert.equal((await callAction((_req, _res, next) => next('router'))).outcome, 'next');
  });

  it('expects no body with a 304, whatever its Content-Length', async () => {
    const { outcome, status } = await callAction((_req, res) =>
      res.writeHead(304, { 'Content-Length': 5 }).end(),
    );
    assert.deepEqual({ outcome, status }, { outcome: 'responded', status: 304 });
  });

  it('returns the view and its data when there is no view engine', async () => {
    for (const view of ['home', 'home.html']) {
      const { outcome, rendered } = await callAction((_req, res) => res.render(view, { a: 1 }));
      assert.deepEqual(
        { outcome, rendered },
        { outcome: 'responded', rendered: { view, options: { a: 1 } } },
      );
    }
  });

  it('reports a late rejection of a promise from another realm', async () => {
    const late = runInNewContext('async (wait) => { await wait; throw new Error("late"); }');
    // The router takes such a promise for a non-native one, and emits a deprecation warning.
    const onDeprecation = () => {};
    process.on('deprecation', onDeprecation);
    const action = (_req, res) => late(new Promise((resolve) => setTimeout(resolve, 20, res.end())));
    const { error } = await callAction(action).finally(() => process.off('deprecation', onDeprecation));
    assert.equal(error.message, 'late');
  });

  it('does not report a rejection as handled on Express 4', async () => {
    useExpress(express4);
    await assert.rejects(
      callAction(() => Promise.reject(new Error('lost')), { timeoutMs: 10 }),
      /Express 4 does not catch: Error: lost/,
    );
  });

  it('suggests useExpress for a router of another Express version', async () => {
    const router = express4.Router().get('/', (_req, res) => res.end());
    await assert.rejects(dispatch(router), /useExpress/);
    await assert.rejects(callAction(capture(router).getRouteAction('get', '/')), /useExpress/);
  });
});

describe('routeCoverage', () => {
  for (const framework of [express, express4]) {
    it('counts the requests that reached each route, through dispatch, supertest and callAction', async () => {
      const users = framework.Router().get('/:id', (req, res) => res.sendStatus(Number(req.params.id)));
      users.delete('/:id', () => assert.fail()).put('/:id', () => {});
      const app = framework().use('/users', users);
      await dispatch(app, '/users/404');
      await request(app).head('/users/200');
      await callAction(capture(app).getRouteAction('get', '/:id'), { params: { id: '200' } });
      await callAction(capture(app).getRouteAction('delete', '/:id'));
      assert.deepEqual(routeCoverage(app), [
        { method: 'get', path: '/users/:id', calls: 3, statuses: [200, 404] },
        { method: 'delete', path: '/users/:id', calls: 1, statuses: [500] },
        { method: 'put', path: '/users/:id', calls: 0, statuses: [] },
      ]);
    });
  }
});

describe('a compressed response', () => {
  for (const [encoding, compress] of Object.entries({
    gzip: gzipSync,
    deflate: deflateSync,
    br: brotliCompressSync,
  })) {
    it(`is read from ${encoding}`, async () => {
      const respond = (_req, res) => res.setHeader('Content-Encoding', encoding).end(compress('hello'));
      assert.equal((await dispatch(respond)).text, 'hello');
    });
  }
});
