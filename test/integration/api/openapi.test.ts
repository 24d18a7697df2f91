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

const describedEndpoints = endpoints.filter(({ description }) => description);
const openApiPath = (path) => fillPath(path, (name) => `{${name}}`);

/** `readBody` rejects any query, and `readParameters` rejects any parameter that a strict schema does not list. */
function rejectsUnknownParameter({ parameters, body, example }) {
  return parameters ? !parameters.safeParse({ ...example?.parameters, unknown: 1 }).success : Boolean(body);
}

describeBothWays('/openapi.json', (request) => {
  // No workers are needed, because another test checks that they send the same responses.
  const app = createApp({ ...exampleOptions, workers: 0 });
  const ajv = new Ajv({ strict: false, validateFormats: false });
  let document;

  before(async () => {
    document = (await request(app).get('/openapi.json')).body;
    // `npm run test:openapi` compares the suite's requests with this file.
    mkdirSync(join(ROOT, 'coverage'), { recursive: true });
    writeFileSync(join(ROOT, 'coverage/openapi.json'), JSON.stringify(document));
  });
  after(() => app.close());

  function operations() {
    const all = Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );
    assert.ok(all.length > 0, 'the document has no operations');
    return all;
  }

  function send(endpoint, moreQuery = {}) {
    const { method, url, query, headers, body } = exampleRequest(endpoint);
    const started = request(app)[method](url);
    return started
      .query({ ...query, ...moreQuery })
      .set(headers)
      .send(body);
  }

  const fits = (schema, value) => ajv.validate({ ...schema, components: document.components }, value);

  function assertExampleFits(name, { schema, example }) {
    assert.ok(schema, `${name} has no schema`);
    assert.notEqual(example, undefined, `${name} has no example`);
    assert.ok(fits(schema, example), `${name}: ${ajv.errorsText()}`);
  }

  function assertDescribed(operation, { status, type, body, text }) {
    assert.ok(operation.responses[status], `the document has no ${status} response`);
    if (status === 204) return;
    const schema = operation.responses[status].content?.[type]?.schema;
    assert.ok(schema, `the ${status} response has no schema for ${type}`);
    // No response is null, so a schema that accepts null is too loose to check anything.
    assert.ok(!fits(schema, null), `the schema of the ${status} response accepts anything`);
    assert.ok(fits(schema, type.includes('json') ? body : text), ajv.errorsText());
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

  it('has a test below for each of its operations', () => {
    const tested = describedEndpoints.map(({ method, path }) => `${method} ${openApiPath(path)}`);
    const documented = operations().map(({ method, path }) => `${method} ${path}`);
    assert.deepEqual(tested.sort(), documented.sort());
    assert.ok(
      describedEndpoints.some(({ description }) => rejectsUnknownParameter(description)),
      'no route gets a bad request',
    );
  });

  // The examples go to one app in the order of the routes, so a later one may use what an earlier one has made.
  for (const endpoint of describedEndpoints) {
    const { method, path, description } = endpoint;

    it(`describes how ${method} ${path} responds to its example, and to a bad request`, async () => {
      const operation = document.paths[openApiPath(path)][method];
      if (rejectsUnknownParameter(description))
        assertDescribed(operation, await send(endpoint, { unknown: 1 }).expect(400));

      for (const parameter of operation.parameters.filter(({ required }) => required))
        assertExampleFits(`the parameter ${parameter.name}`, parameter);
      if (description.body) assertExampleFits('the body', operation.requestBody.content['application/json']);
      assertDescribed(operation, await send(endpoint).expect(description.status ?? 200));
    });
  }
});
