import express from 'express';
import originalFake from 'express-route-fake';
import express4 from 'express4';
import assert from 'node:assert/strict';
import sinon from 'sinon';
import { callAction, capture, dispatch, expressFake, useExpress } from '../../fakes';
import replacementFake from '../../fakes/express-route-fake';

const handlers = () => Array.from({ length: 8 }, () => (_req, _res, next) => next());

const subjects = {
  'expressFake on Express 5': [expressFake, () => expressFake],
  'expressFake on Express 4': [expressFake, () => expressFake],
  'capture on Express 5': [express, capture],
  'capture on Express 4': [express4, capture],
};

for (const [name, [framework, finderOf]] of Object.entries(subjects)) {
  describe(name, () => {
    const [auth, list, show, update, any, pattern, other, inner] = handlers();
    const everyRequest = sinon.spy((_error, _req, _res, next) => next());
    let users, finder;

    after(() => useExpress(express));
    beforeEach(() => {
      useExpress(name.endsWith('4') ? express4 : express);
      users = framework.Router({ mergeParams: true }).param('id', auth).use(framework.json());
      users.get(['/', '/all'], [auth, [list]]);
      users.route('/:id').all(auth).get(show).patch(update).all(any);
      const admin = framework().use(everyRequest).get('/stats', inner);
      const app = framework().set('json spaces', 2).use('/teams/:team/users', users).use('/admin', admin);
      app
        .use('/posts', framework.Router().get('/', other))
        .all('/ping', any)
        .purge(/^\/cache/, pattern);
      finder = finderOf(app);
    });

    it('finds the registered function itself, by its own or its mounted path', () => {
      const lookUps = [
        ['get', '/all', list],
        ['GET', '/teams/:team/users/:id', show],
        ['patch', '/:id', update],
        ['head', '/:id', show],
        ['put', '/ping', any],
        ['all', '/ping', any],
        ['purge', /^\/cache/, pattern],
        ['get', '/admin/stats', inner],
      ];
      for (const [method, path, action] of lookUps)
        assert.equal(finder.getRouteAction(method, path), action, `${method} ${path}`);
      assert.deepEqual(finder.getRouteActions('get', '/all'), [auth, list]);
      sinon.assert.notCalled(everyRequest);
    });

    it('says how to choose between routers, and each way works', () => {
      assert.throws(
        () => finder.getRouteAction('get', '/'),
        /more than one router[^]*\/posts[^]*third argument/,
      );
      assert.equal(finder.getRouteAction('get', '/posts'), other);
      assert.equal(finder.getRouteAction('get', '/', users), list);
      assert.equal(finder.getRouteAction('get', '/', '/posts'), other);
    });

    it('runs an action with the settings of its app', async () => {
      const app = framework()
        .set('json spaces', 1)
        .get('/settings', (_req, res) => res.json([1]));
      assert.equal((await callAction(finderOf(app).getRouteAction('get', '/settings'))).text, '[\n 1\n]');
    });

    for (const [mergeParams, params] of [
      [false, { id: '2' }],
      [true, { user: '1', id: '2' }],
    ]) {
      it(`gives an action the params of its URL, with mergeParams ${mergeParams}`, async () => {
        const posts = framework.Router({ mergeParams }).get('/:id', (req, res) => res.json(req.params));
        const action = finderOf(framework().use('/people/:user/posts', posts)).getRouteAction(
          'get',
          '/people/:user/posts/:id',
        );
        assert.deepEqual((await callAction(action, { url: '/people/1/posts/2' })).body, params);
      });
    }

    it('lists the nearest routes for an unknown one', () => {
      assert.throws(() => finder.getRouteAction('get', '/stat'), /nearest first:\n {2}GET \/admin\/stats\n/);
    });

    it('lists the routes that were not looked up', () => {
      for (const path of ['/all', '/:id', '/posts', '/ping']) finder.getRouteAction('get', path);
      const labels = finder.uncalledRoutes().map(({ method, path }) => `${method} ${path}`);
      assert.deepEqual(labels, ['patch /teams/:team/users/:id', 'get /admin/stats', 'purge /^\\/cache/']);
      assert.equal(finder.routes().length, 9);
    });
  });
}

describe('expressFake alone', () => {
  beforeEach(() => expressFake.reset());

  it('binds no port on listen', async () => {
    const server = await new Promise((resolve) =>
      expressFake().listen(80, function () {
        resolve(this);
      }),
    );
    assert.equal(server.listening, false);
  });

  it('records res.render and lets the response end', async () => {
    const { status } = await dispatch(
      expressFake().get('/', (_req, res) => res.render('home', { a: 1 })),
      { url: '/' },
    );
    assert.equal(status, 200);
    assert.equal(expressFake.renderData.call(0)[0], 'home');
  });

  it('records res.render for a router that no app mounts', async () => {
    expressFake.Router().get('/', (_req, res) => res.render('home', { a: 1 }));
    const { outcome } = await callAction(expressFake.getRouteAction('get', '/'));
    assert.equal(outcome, 'responded');
    assert.equal(expressFake.renderData.call(0)[1].a, 1);
  });

  it("routes Express 4's paths", async () => {
    const app = expressFake().get('/a/:id(\\d+)/:part?', (req, res) => res.json(req.params));
    assert.deepEqual((await dispatch(app, { url: '/a/7' })).body, { id: '7' });
    assert.equal((await dispatch(app, { url: '/a/x' })).status, 404);
  });

  it('names the route of an anonymous action that hangs', async () => {
    expressFake.Router().get('/slow', () => {});
    await assert.rejects(
      callAction(expressFake.getRouteAction('get', '/slow'), { timeoutMs: 5 }),
      /GET \/slow/,
    );
  });
});

for (const [name, fake] of [
  ['express-route-fake', originalFake],
  ['its replacement', replacementFake],
]) {
  describe(`tests written for express-route-fake, on ${name}`, () => {
    beforeEach(() => fake.reset());

    it('call a captured action with hand-made objects', () => {
      const res = { send: sinon.spy() };
      for (const path of ['/a', '*', '/:id?']) fake.Router().put(path, (_req, given) => given.send(path));
      for (const path of ['/a', '*', '/:id?']) fake.getRouteAction('put', path)({}, res);
      assert.deepEqual(res.send.args, [['/a'], ['*'], ['/:id?']]);
    });

    it('get the later of two registrations, and only those since the reset', () => {
      const app = fake();
      const [first, second] = handlers();
      app.get('/old', first);
      fake.reset();
      for (const action of [first, second]) app.get('/new', action);
      assert.equal(fake.getRouteAction('get', '/new'), second);
      assert.throws(
        () => fake.getRouteAction('get', '/old'),
        /Action for method 'get' with route '\/old' does not exist/,
      );
      assert.throws(() => fake.getRouteAction('fetch', '/new'), /Method 'fetch' is not supported/);
    });

    it('read the arguments of render until the reset', () => {
      fake().render('home', { a: 1 });
      assert.deepEqual(fake.renderData.call(0), ['home', { a: 1 }]);
      fake.reset();
      assert.equal(fake.renderData.call(0), undefined);
    });
  });
}

describe('capture on Express 4', () => {
  for (const mount of [
    '/users/:id(\\d+)',
    '/a.b/:from-:to',
    '/users/:id?',
    '/:kind(cats|dogs)/:name',
    '/files/*',
  ]) {
    it(`shows the mount path ${mount} as it was written`, () => {
      const app = express4().use(mount, express4.Router().get('/posts', Object));
      assert.deepEqual(capture(app).routes(), [{ method: 'get', path: `${mount}/posts` }]);
    });
  }
});
