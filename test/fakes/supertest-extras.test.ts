import express5 from 'express';
import express4 from 'express4';
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import overTcp from 'supertest';
import request from '../../fakes/supertest';

const failureOf = (test) =>
  test.then(
    () => assert.fail('the expectation held'),
    (error) => error,
  );

for (const [name, express] of [
  ['Express 5', express5],
  ['Express 4', express4],
]) {
  describe(`props, ip and secure on ${name}`, () => {
    const app = express().get('/', (req, res) => res.json([req.user, req.role, req.ip, req.protocol]));

    it('apply to every request', () =>
      request(app, { props: { user: 'ada' }, ip: '192.0.2.1', secure: true })
        .get('/')
        .expect(['ada', null, '192.0.2.1', 'https']));

    it("are overridden by one request's own props, for that request only", async () => {
      const agent = request.agent(app, { props: { user: 'ada', role: 'admin' } });
      await agent
        .get('/')
        .props({ user: 'bob' })
        .expect(/"bob","admin"/);
      await agent.get('/').expect(/"ada","admin"/);
    });

    it('throw for a target that is a URL', () => {
      assert.throws(() => request('http://127.0.0.1:4', { ip: '::1' }), /ip needs an app/);
      assert.throws(() => request('http://127.0.0.1:4').get('/').props({}), /props needs an app/);
    });
  });

  describe(`a response on ${name}`, () => {
    const failure = new RangeError('no such order');
    const app = express()
      .engine('ts', (_path, _options, done) => done(null, 'page'))
      .set('views', __dirname)
      .use((_req, res, next) => {
        res.locals.user = 'ada';
        next();
      })
      .get('/page', (_req, res) => res.render('sample-app.ts', { title: 'Hi' }))
      .get('/orders', (_req, _res, next) => next(failure))
      .use((_error, _req, res, _next) => res.sendStatus(500));

    it('has what the app rendered, and its locals', async () => {
      const { rendered, locals, thrown } = await request(app).get('/page').expect(200, 'page');
      assert.deepEqual(rendered, { view: 'sample-app.ts', options: { title: 'Hi' } });
      assert.deepEqual(locals, { user: 'ada' });
      assert.equal(thrown, undefined);
    });

    it("has what the app threw, and the keys of supertest's own", async () => {
      const ours = await request(app).get('/orders');
      assert.equal(ours.thrown, failure);
      assert.deepEqual(Object.keys(ours), Object.keys(await overTcp(app).get('/orders')));
    });

    it('gives its Secure cookie back to a secure agent, and to no other', async () => {
      const cookies = express().use((req, res) =>
        res.cookie('a', '1', { secure: true }).send(req.get('cookie')),
      );
      for (const [secure, sent] of [
        [true, 'a=1'],
        [false, ''],
      ]) {
        const agent = request.agent(cookies, { secure });
        await agent.get('/');
        await agent.get('/').expect(sent);
      }
    });
  });

  describe(`an app on ${name}`, () => {
    const describeOwnProperties = (object) =>
      Reflect.ownKeys(object).map(
        (key) => `${String(key)} ${Object.keys(Object.getOwnPropertyDescriptor(object, key))}`,
      );

    it('finds nothing on a watched request and response that is not on others', async () => {
      const look = (req, res) => ({
        req: describeOwnProperties(req),
        res: describeOwnProperties(res),
        listeners: res.eventNames().map((event) => `${String(event)} ${res.listenerCount(event)}`),
        hasRoute: 'route' in req,
      });
      const app = express()
        .use((req, res, next) => {
          res.locals.early = look(req, res);
          next();
        })
        .get('/', (req, res) => res.json([res.locals.early, look(req, res)]));
      const watched = await request(app).get('/');
      assert.deepEqual(watched.body, (await overTcp(app).get('/')).body);
    });
  });

  describe(`next on ${name}`, () => {
    it('is req.next, and the same for all middleware of a router', async () => {
      const seen = [];
      const note = (req, _res, next) => {
        seen.push(next, req.next);
        next();
      };
      const app = express().use(
        note,
        express.Router().use((_req, _res, next) => next()),
        note,
      );
      await request(app).get('/').expect(404);
      assert.equal(seen.length, 4);
      assert.equal(new Set(seen).size, 1);
    });
  });

  describe(`a failed expectation on ${name}`, () => {
    function loadOrder() {
      throw new RangeError('no such order');
    }
    const withoutHandler = () =>
      express()
        .set('env', 'test')
        .use('/early', loadOrder)
        .use('/orders', express.Router().post('/:id', loadOrder))
        .get('/long', (_req, res) => res.send(`\x1b[2J${'a'.repeat(5000)}`));
    const app = withoutHandler().use((_error, _req, res, _next) => res.status(500).json({ sorry: true }));

    it("keeps supertest's message", async () => {
      const [ours, theirs] = await Promise.all(
        [request, overTcp].map((each) => failureOf(each(app).post('/orders/7').expect(200))),
      );
      assert.equal(ours.message, theirs.message);
    });

    it('names the request and shows the body', async () => {
      const { stack } = await failureOf(request(app).post('/orders/7').query({ a: 1 }).expect(200));
      assert.match(stack, /POST \/orders\/7\?a=1 answered 500 with the body:\n\{"sorry":true\}/);
    });

    for (const [where, target, path] of [
      ['that error middleware handled', app, '/orders/7'],
      ['of middleware', app, '/early'],
      ['that nothing handled', withoutHandler(), '/orders/7'],
      ['behind a server', createServer((req, res) => app(req, res)), '/orders/7'],
    ]) {
      it(`shows an error ${where}, once and with its stack`, async () => {
        const { stack } = await failureOf(request(target).post(path).expect(200));
        assert.equal(stack.match(/The app threw RangeError: no such order\n +at .*loadOrder/g).length, 1);
      });
    }

    it("leaves out the HTML of Express's error page", async () => {
      const thrown = await failureOf(request(withoutHandler()).post('/orders/7').expect(200));
      assert.match(thrown.stack, /500 with Express's error page\n\nThe app threw RangeError/);
      const unknown = await failureOf(request(withoutHandler()).get("/o'clock").expect(200));
      assert.match(unknown.stack, /404 with Express's error page:\nCannot GET \/o'clock\n/);
    });

    it('shows only the start of a long body, with no control characters', async () => {
      const { stack } = await failureOf(request(app).get('/long').expect(404));
      assert.match(stack, /body:\n\ufffd\[2Ja{596}… \(4404 more characters\)/);
    });
  });
}
