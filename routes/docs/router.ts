import { Router } from 'express';
import { dirname } from 'node:path';
import { openApiDocument } from './openapi';
import { PAGE, START_SCRIPT, SWAGGER_FILES } from './page';

export function docsRouter(): Router {
  const router = Router();
  const root = dirname(require.resolve('swagger-ui-dist/package.json'));
  let document: object | undefined;

  router.get('/', (req, res) => {
    res.redirect(`${req.baseUrl}/docs`);
  });

  router.get('/openapi.json', (req, res) => {
    res.json({ ...(document ??= openApiDocument()), servers: [{ url: req.baseUrl || '/' }] });
  });

  router.get('/docs', (req, res) => {
    if (req.path.endsWith('/')) res.redirect('../docs');
    else res.type('html').send(PAGE);
  });

  router.get('/docs/:file', (req, res, next) => {
    const { file } = req.params;
    if (file === 'start.js') res.type('js').send(START_SCRIPT);
    else if (SWAGGER_FILES.includes(file)) res.sendFile(file, { root, acceptRanges: false });
    else next();
  });

  return router;
}
