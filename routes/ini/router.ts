import { Router } from 'express';
import type { Jobs } from '../jobs';
import { bodyOf, sendJson } from '../support/body';
import { jsonBodyOf, readParameters } from '../support/input';
import { parseOptions } from './schemas';

export function iniRouter(jobs: Jobs): Router {
  const router = Router();

  router.post('/ini/parse', async (req, res) => {
    const options = readParameters(parseOptions, req);
    sendJson(res, await jobs.run('iniParse', { body: bodyOf(req), options }, res));
  });

  router.post('/ini/stringify', async (req, res) => {
    sendJson(res, await jobs.run('iniStringify', jsonBodyOf(req), res));
  });

  router.post('/ini/edit', async (req, res) => {
    sendJson(res, await jobs.run('iniEdit', jsonBodyOf(req), res));
  });

  return router;
}
