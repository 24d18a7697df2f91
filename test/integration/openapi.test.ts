import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020';
import assert from 'node:assert/strict';
import { capture } from '../../fakes';
import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';

describeBothWays('/openapi.json', (request) => {
  const app = createApp({ rulesDir: 'docs/rules' });
  const ajv = new Ajv({ strict: false });
  let document, operations;

  before(async () => {
    document = (await request(app).get('/openapi.json')).body;
    operations = Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    );
  });

  function send({ path, method, parameters, requestBody }, extraQuery = {}) {
    const examples = (place) =>
      Object.fromEntries(
        parameters.filter((each) => each.in === place).map(({ name, example }) => [name, example]),
      );
    const url = path.replace(/\{(\w+)\}/g, (_, name) => examples('path')[name]);
    const started = request(app)[method](url);
    return started
      .query({ ...examples('query'), ...extraQuery })
      .send(requestBody?.content['application/json'].example);
  }

  function assertFits(schema, value, name) {
    assert.ok(
      ajv.validate({ ...schema, components: document.components }, value),
      `${name}: ${ajv.errorsText()}`,
    );
  }

  function assertDescribed(operation, { status, type, body, text }) {
    if (status === 204) return assert.ok(operation.responses[status]);
    const { schema } = operation.responses[status].content[type];
    assertFits(schema, type.includes('json') ? body : text, operation.path);
  }

  it('is valid OpenAPI 3.1', async () => {
    const validator = new Validator();
    assert.deepEqual([await validator.validate(document), validator.version], [{ valid: true }, '3.1']);
  });

  it('covers every route but the redirect and the files of the docs page', () => {
    const routes = capture(app)
      .routes()
      .map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`);
    assert.deepEqual(
      [...operations.map(({ method, path }) => `${method} ${path}`), 'get /', 'get /docs/{file}'].sort(),
      routes.sort(),
    );
  });

  it('has examples that fit their schemas and work, with answers that fit theirs', async () => {
    for (const operation of operations) {
      const json = operation.requestBody?.content['application/json'];
      if (json) assertFits(json.schema, json.example, operation.path);
      assertDescribed(operation, await send(operation).expect(Number(Object.keys(operation.responses)[0])));
    }
  });

  it('describes the errors that are really sent', async () => {
    for (const operation of operations.filter(({ path }) => path.startsWith('/v1'))) {
      assertDescribed(operation, await send(operation, { unknown: 1 }).expect(400));
    }
  });
});
