const express = require('express');
const assert = require('node:assert');
const mocks = require('node-mocks-http');
const supertest = require('supertest');
const { callAction, dispatch } = require('thinroute/fakes');
const inMemory = require('thinroute/supertest');
const { compare, race } = require('./support');

const REQUESTS = 1000;
const body = { name: 'Ada', age: 22 };
const action = (req, res) => res.status(201).json(req.body);
const app = express().use(express.json()).post('/people', action);

const repeated = (send) => async () => {
  for (let i = 0; i < REQUESTS; i++) assert.equal((await send()).body.name, 'Ada');
};

function byMocks() {
  const { req, res } = mocks.createMocks({ method: 'POST', body });
  action(req, res);
  return { body: res._getJSONData() };
}

const contenders = [
  repeated(() => dispatch(app, { method: 'POST', url: '/people', body })),
  repeated(() => supertest(app).post('/people').send(body)),
  repeated(() => callAction(action, { body })),
  repeated(byMocks),
  repeated(() => inMemory(app).post('/people').send(body)),
];

// A forced collection would discard the compiled code of them all, which a test run does not do.
race(contenders, 5, false).then(([dispatched, overHttp, called, mocked, withNoPort]) => {
  compare('dispatch of a JSON POST', dispatched, 'supertest', overHttp, 'µs');
  compare('supertest in memory', withNoPort, 'supertest', overHttp, 'µs');
  compare('callAction of the same action', called, 'node-mocks-http', mocked, 'µs');
});
