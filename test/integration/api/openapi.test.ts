import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020';
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { capture } from '../../../fakes';
import { fillPath } from '../../../src/service/operations/path-pattern';
import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { ROOT } from '../../support/doc-examples';
import { endpoints, exampleOptions, exampleRequest } from '../../support/examples';

const openApiPath = (path) => fillPath(path, (name) => `{${name}}`);

/** `readBody` refuses any query, and `readParameters` whatever a strict schema does not list. */
function refusesUnknownParameter({ parameters, body, example }) {
  return parameters ? !parameters.safeParse({ ...example?.parameters, unknown: 1 }).success : Boolean(body);
}

describeBothWays('/openapi.json', (request) => {
  // That a worker gives the same answers is for same-answer.test.ts to show.
  const app = createApp({ ...exampleOptions, workers: 0 });
  const ajv = new Ajv({ strict: false, validateFormats: false });
  let document;

  before(async () => {
    document = (await request(app).get('/openapi.json')).body;
    // `npm run test:openapi` holds the suite against this file.
    mkdirSync(join(ROOT, 'coverage'), { recursive: true });
    writeFileSync(join(ROOT, 'coverage/openapi.json'), JSON.stringify(document));
  });
  after(() => app.close());

  const operations = () =>
    Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );

  function send(endpoint, moreQuery = {}) {
    const { method, url, query, headers, body } = exampleRequest(endpoint);
    const started = request(app)[method](url);
    return started
      .query({ ...query, ...moreQuery })
      .set(headers)
      .send(body);
  }

  function assertFits(schema, value) {
    assert.ok(ajv.validate({ ...schema, components: document.components }, value), ajv.errorsText());
  }

  function assertDescribed(operation, { status, type, body, text }) {
    const { content } = operation.responses[status];
    if (Object.keys(content).length === 0) return;
    assertFits(content[type].schema, type.includes('json') ? body : text);
  }

  it('is valid OpenAPI 3.1', async () => {
    const validator = new Validator();
    assert.deepEqual(await validator.validate(document), { valid: true });
    assert.equal(validator.version, '3.1');
  });

  it('gives each operation an id of its own', () => {
    const ids = operations().map(({ operationId }) => operationId);
    assert.deepEqual(ids, [...new Set(ids)]);
  });

  it('covers every route but the redirect and the files of the docs page', () => {
    const routes = capture(app).routes();
    const described = operations().map(({ method, path }) => `${method} ${path}`);
    assert.deepEqual(
      [...described, 'get /', 'get /docs/{file}'].sort(),
      routes.map(({ method, path }) => `${method} ${openApiPath(path)}`).sort(),
    );
  });

  // The examples go to one app in the order of the routes, so a later one may use what an earlier one has made.
  for (const endpoint of endpoints.filter(({ description }) => description)) {
    const { method, path, description } = endpoint;

    it(`describes what ${method} ${path} answers to its example, and to a bad request`, async () => {
      const operation = document.paths[openApiPath(path)][method];
      if (refusesUnknownParameter(description))
        assertDescribed(operation, await send(endpoint, { unknown: 1 }).expect(400));

      const json = operation.requestBody?.content['application/json'];
      if (json) assertFits(json.schema, json.example);
      assertDescribed(operation, await send(endpoint).expect(description.status ?? 200));
    });
  }
});
