import express, { type Request, type Response } from 'express';
import { createServer } from 'http';
import { callAction, dispatch, fakeRequest, fakeResponse, routeCoverage, useExpress } from 'thinroute/fakes';
import request from 'thinroute/supertest';

useExpress(express);
const show = (req: Request<{ id: string }>, res: Response<{ id: string }>) =>
  void res.json({ id: req.params.id });
const router = express.Router().get('/:id', show);
const req: Request = fakeRequest({ ip: '::1' });
export const res: Response = fakeResponse(req);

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
