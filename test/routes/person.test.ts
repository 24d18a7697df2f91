import mockery from 'mockery';
import assert from 'node:assert/strict';
import sinon from 'sinon';
import { callAction, expressFake, fakeRequest, fakeResponse, resultOf } from '../../fakes';

/* An example of how to test a route without HTTP. Everything that it needs is in this file. */

describe('POST /v1/person', () => {
  let Person;
  let action;

  before(() => {
    // The router registers its routes on the fake Express, which keeps their actions.
    expressFake.reset();
    mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
    mockery.registerMock('express', expressFake);
    const { personRouter } = require('../../routes/person/router');
    expressFake().use('/v1', personRouter());
    action = expressFake.getRouteAction('post', '/v1/person');

    // The clean cache has given the router its own copy of the behaviour, and that is the one to stub.
    Person = require('../../src/person').Person;
  });

  afterEach(() => sinon.restore());

  after(() => {
    mockery.deregisterAll();
    mockery.disable();
  });

  it('passes its input to Person.of, and sends the result', async () => {
    const of = sinon.stub(Person, 'of').returns({ stub: true });
    const req = fakeRequest({ body: { name: 'Ada', age: '2.2e1' } });
    const res = fakeResponse(req);

    action(req, res);

    sinon.assert.calledOnceWithExactly(of, 'Ada', 22);
    const { body } = await resultOf(res);
    assert.deepEqual(body, { stub: true });
  });

  it('responds with the person', async () => {
    // callAction makes the fake request and response itself, and counts for route-coverage.
    const { body } = await callAction(action, { body: { name: 'Ada', age: '22' } });

    assert.deepEqual(body, { name: 'Ada', age: 22 });
  });

  it('points at a negative age, and calls no behaviour', () => {
    const of = sinon.stub(Person, 'of');
    const req = fakeRequest({ body: { name: 'Ada', age: -1 } });

    assert.throws(() => action(req, fakeResponse(req)), {
      errors: [{ message: 'age cannot be negative', pointer: '/age' }],
    });
    sinon.assert.notCalled(of);
  });
});
