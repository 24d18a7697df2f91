import { type ErrorRequestHandler, Router } from 'express';
import { dirname } from 'node:path';
import { z } from 'zod';
import { InvalidInputError } from '../../errors';
import { operation } from '../operations/operation';
import { START_SCRIPT, SWAGGER_FILES, swaggerPage } from './swagger-page';

const openApi = { summary: 'This document', response: z.looseObject({ openapi: z.string() }) };
const page = { summary: 'A page to try the API on. / leads here', otherType: 'text/html' };

export function docsRouter(name: string, makeDocument: () => { openapi: string }): Router {
  const router = Router();
  let document: { openapi: string } | undefined;

  router.get('/', (req, res) => {
    res.redirect(`${req.baseUrl}/docs`);
  });

  router.get('/openapi.json', operation(openApi), (req, res) => {
    document ??= makeDocument();
    res.json({ ...document, servers: [{ url: req.baseUrl || '/' }] });
  });

  router.get('/docs', operation(page), (req, res) => {
    if (req.path.endsWith('/')) res.redirect('../docs');
    else res.type('html').send(swaggerPage(name));
  });

  router.get('/docs/:file', (req, res, next) => {
    const { file } = req.params;
    if (file === 'start.js') res.type('js').send(START_SCRIPT);
    else if (SWAGGER_FILES.includes(file)) res.sendFile(file, { root: swaggerFolder(), acceptRanges: false });
    else next();
  });

  router.use('/docs/:file', preconditionAsInvalidInput);

  return router;
}

/** `sendFile` fails with 412 if `If-Match` does not match. The API documents no 412, so this turns it into a 400. */
const preconditionAsInvalidInput: ErrorRequestHandler = (error: { status?: number }, _req, _res, next) => {
  next(error.status === 412 ? new InvalidInputError('a precondition header does not hold') : error);
};

/** Resolved on first use, so that a bundle without these files can still serve the API. */
function swaggerFolder(): string {
  return dirname(require.resolve('swagger-ui-dist/package.json'));
}
