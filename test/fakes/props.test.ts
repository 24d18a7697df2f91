import assert from 'node:assert/strict';
import sinon from 'sinon';
import express5 from 'express';
import express4 from 'express4';
import { callAction, dispatch } from '../../fakes';
import request from '../../fakes/supertest';

/** Does to the request what cookie-session does. */
function sessions(req, _res, next) {
  let session = {};
  const set = (value) => (session = { ...value, isSaved: true });
  Object.defineProperty(req, 'session', { configurable: true, get: () => session, set });
  next();
}

const props = { session: { user: 'ada' } };
const expected = { user: 'ada', isSaved: true };
const show = (req, res) => res.json(req.session);

for (const [name, express] of [
  ['Express 5', express5],
  ['Express 4', express4],
]) {
  describe(`a prop that middleware redefines on ${name}`, () => {
    it('goes through the setter, with supertest, dispatch and callAction', async () => {
      const app = express().use(sessions).get('/', show);
      await request(app).get('/').props(props).expect(expected);
      assert.deepEqual((await dispatch(app, { props })).body, expected);
      assert.deepEqual((await callAction([sessions, show], { props })).body, expected);
    });

    it('is there for a param callback', () =>
      request(express().use(sessions).param('id', show).get('/:id', show))
        .get('/1')
        .props(props)
        .expect(expected));

    it('can still be changed by the app', () => {
      const logOut = (req, _res, next) => {
        req.session = {};
        next();
      };
      return request(express().use(sessions, logOut, show))
        .get('/')
        .props(props)
        .expect({ isSaved: true });
    });

    it('gives a warning if there is no setter', async () => {
      const app = express().use((req, _res, next) => {
        Object.defineProperty(req, 'session', { get: () => 'fixed' });
        next();
      }, show);
      const warn = sinon.stub(process, 'emitWarning');
      await dispatch(app, { props }).finally(() => warn.restore());
      assert.match(warn.firstCall.args[0], /props\.session is lost/);
    });
  });
}
