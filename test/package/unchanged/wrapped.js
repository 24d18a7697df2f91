// An app behind the wrapper that the argument names, with one tested route and three untested ones.
const wrapper = process.argv[2];
if (wrapper === 'opentelemetry') {
  const { NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');
  const { ExpressInstrumentation } = require('@opentelemetry/instrumentation-express');
  const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
  new NodeTracerProvider().register();
  new HttpInstrumentation().enable();
  new ExpressInstrumentation().enable();
}
const express = require('express');
if (wrapper === 'express-async-errors') require('express-async-errors');
const request = require('supertest');
const { capture } = require('thinroute-fakes');

const Router = wrapper === 'express-promise-router' ? require(wrapper) : express.Router;
const wrap = wrapper === 'express-async-handler' ? require(wrapper) : (handler) => handler;
const action = () => wrap(async (_req, res) => res.end());

const posts = Router().get('/', action()).post('/', action());
const users = Router().get('/:id', action()).use('/:id/posts', wrap(posts));
const app = express().get('/health', action()).use('/users', users);

console.log(JSON.stringify(capture(app).routes().length));
request(app).get('/health').expect(200).then();
