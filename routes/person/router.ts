import { Router } from 'express';
import type { Jobs } from '../jobs';
import { sendJson } from '../support/body';
import { jsonBodyOf } from '../support/input';

export function personRouter(jobs: Jobs): Router {
  const router = Router();

  router.post('/person', async (req, res) => {
    sendJson(res, await jobs.run('person', jsonBodyOf(req), res));
  });

  return router;
}
