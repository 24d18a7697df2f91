import express, { type Request, type Response } from 'express';
import { createServer } from 'http';
import {
  callAction,
  dispatch,
  fakeRequest,
  fakeResponse,
  resultOf,
  routeCoverage,
  useExpress,
} from 'thinroute/fakes';
import request, { agent, type CallbackHandler, type SuperTestStatic, Test } from 'thinroute/supertest';

useExpress(express);
const show = (req: Request<{ id: string }>, res: Response<{ id: string }>) =>
  void res.json({ id: req.params.id });
const router = express.Router().get('/:id', show);
const req: Request = fakeRequest({ ip: '::1' });
export const res: Response = fakeResponse(req);

const asSupertest: SuperTestStatic = request;
const onEnd: CallbackHandler = (_error, answer) => answer.status;
const session: request.Agent = agent(router, { props: { user: 'ada' }, ip: '::1' });
const test: request.Test = session.get('/').props({ user: 'bob' }).expect(200, onEnd);
export const isTest = test instanceof Test && test instanceof asSupertest.Test;
export const user: string = fakeRequest<Request & { user: string }>().user;

export async function seen(): Promise<unknown[]> {
  const { thrown, locals, rendered } = await request(router).get('/1').expect(200);
  return [thrown, locals.user, rendered?.view];
}

export async function ids(): Promise<string[]> {
  type Body = { id: string };
  const results = [
    await dispatch<Body>(router, '/1'),
    await callAction<Body>(show),
    await resultOf<Body>(res),
  ];
  // @ts-expect-error -- the body has the type that was given
  results.forEach(({ body }) => body.name);
  return results.map(({ body }) => body.id);
}

export async function statuses(): Promise<number[]> {
  const answer: request.Response = await request(router).get('/1').expect(200);
  await request.agent(express()).post('/').attach('a', 'b');
  const results = [
    await callAction(show, { until: (text) => text.includes('id') }),
    await dispatch(createServer(), '/'),
    await dispatch((_req, bare) => bare.end(), { query: { a: 1 } }),
  ];
  return [answer.status, ...results.map(({ status }) => status), ...routeCoverage(router)[0].statuses];
}
