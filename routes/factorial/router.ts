import { Router } from 'express';
import type { Jobs } from '../jobs';
import { sendBytes } from '../support/body';
import { readParameters } from '../support/input';
import { sendList, wantsText } from '../support/stream';
import { factorialList } from './list';
import { factorialListParameters, factorialParameters } from './schemas';

export function factorialRouter(jobs: Jobs): Router {
  const router = Router();

  router.get('/factorial/:n', async (req, res) => {
    const { n } = readParameters(factorialParameters, req);
    const asText = wantsText(req, res);
    sendBytes(res, asText ? 'text' : 'json', await jobs.run('factorial', { n, asText }, res));
  });

  router.get('/factorials', async (req, res) => {
    const range = readParameters(factorialListParameters, req);
    await sendList(req, res, factorialList(range, jobs, res));
  });

  return router;
}
