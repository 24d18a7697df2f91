const express = require('express');
const assert = require('node:assert');
const { existsSync, readFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const mocks = require('node-mocks-http');
const supertest = require('supertest');
const { callAction, dispatch } = require('thinroute/fakes');
const inMemory = require('thinroute/supertest');
const { compare, race } = require('./support');

// Each request of supertest's leaves a closed socket behind for a minute, and thousands of those slow it down.
const REQUESTS = 500;
const MAX_CLOSED_SOCKETS = 200;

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

/** Only Linux tells. */
function closedSockets() {
  if (!existsSync('/proc/net/sockstat')) return 0;
  return Number(/ tw (\d+)/.exec(readFileSync('/proc/net/sockstat', 'utf8'))[1]);
}

async function main() {
  for (let waited = 0; waited < 70 && closedSockets() > MAX_CLOSED_SOCKETS; waited++) await sleep(1000);
  // A forced collection would discard the compiled code of them all, which a test run does not do.
  const times = await race(contenders, 5, false);
  const [dispatched, overHttp, called, mocked, withNoPort] = times.map((ms) => (ms * 1000) / REQUESTS);
  compare('dispatch of a JSON POST', dispatched, 'supertest', overHttp, 'µs');
  compare('supertest in memory', withNoPort, 'supertest', overHttp, 'µs');
  compare('callAction of the same action', called, 'node-mocks-http', mocked, 'µs');
}

main();
