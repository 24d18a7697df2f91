import { Router } from 'express';
import type { Jobs } from '../jobs';
import { sendJson } from '../support/body';
import { jsonBodyOf } from '../support/input';

export function matchRouter(jobs: Jobs): Router {
  const router = Router();

  router.post('/match', async (req, res) => {
    sendJson(res, await jobs.run('match', jsonBodyOf(req), res));
  });

  router.post('/match/classify', async (req, res) => {
    sendJson(res, await jobs.run('classify', jsonBodyOf(req), res));
  });

  return router;
}
