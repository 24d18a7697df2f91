// What a user's suite relies on, as plain functions that each test runner declares in its own way.
const express = require('express');
const assert = require('assert');
const { promises: fs } = require('fs');
const { callAction, capture, dispatch, expressFake, fakeRequest } = require('thinroute/fakes');
const request = require('thinroute/supertest');

const isExpress4 = require('express/package.json').version.startsWith('4.');
const answering = (text) => (_req, res) => res.send(text);

function twoRouters(framework) {
  const routerFor = (name) => framework.Router().get('/', answering(name));
  return framework().use('/users', routerFor('users')).use('/posts', routerFor('posts'));
}

module.exports = {
  async "runs on the project's Express"() {
    const action = (req, res) => res.json([req.query.a !== undefined, typeof req.param]);
    const results = [
      await callAction(action, { url: '/?a[b]=1' }),
      await dispatch(express.Router().get('/', action), '/?a[b]=1'),
    ];
    for (const { text } of results)
      assert.equal(text, isExpress4 ? '[true,"function"]' : '[false,"undefined"]');
    assert.equal('param' in fakeRequest(), isExpress4);
  },

  async 'loses no route'() {
    assert.equal(capture(twoRouters(express)).routes().length, 2);
    expressFake.reset();
    twoRouters(expressFake);
    assert.equal(
      expressFake
        .routes()
        .map(({ path }) => path)
        .join(),
      '/users,/posts',
    );
    assert.equal((await callAction(expressFake.getRouteAction('get', '/posts'))).text, 'posts');
  },

  async "follows a promise of Node's own"() {
    const { error } = await callAction((_req, res) => res.end() && fs.readFile('missing'));
    assert.equal(error.code, 'ENOENT');
  },

  async 'routes to a 404, and gives up in real time'() {
    assert.equal((await dispatch(twoRouters(express), '/users/none')).status, 404);
    await assert.rejects(
      callAction(() => {}, { timeoutMs: 10 }),
      /did not end/,
    );
  },

  async 'runs supertest with no port'() {
    const app = express().post('/', express.json(), (req, res) =>
      res.cookie('a', '1').json([req.body, req.headers.cookie]),
    );
    const agent = request.agent(app);
    await agent.post('/').send({ b: 2 }).expect('[{"b":2},null]');
    await agent.post('/').send({}).expect('[{},"a=1"]');
  },
};
