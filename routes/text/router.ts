import { Router } from 'express';
import type { Jobs } from '../jobs';
import { sendJson } from '../support/body';
import { jsonBodyOf } from '../support/input';

export function textRouter(jobs: Jobs): Router {
  const router = Router();

  router.post('/text/numbers', async (req, res) => {
    sendJson(res, await jobs.run('textNumbers', jsonBodyOf(req), res));
  });

  router.post('/text/find', async (req, res) => {
    sendJson(res, await jobs.run('textFind', jsonBodyOf(req), res));
  });

  return router;
}
