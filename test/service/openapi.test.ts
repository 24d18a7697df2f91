import { Validator } from '@seriousme/openapi-schema-validator';
import assert from 'node:assert/strict';
import request from '../../fakes/supertest';
import { createApp } from './fixture';

describe('the OpenAPI document', () => {
  let document;
  before(async () => (document = (await request(createApp()).get('/openapi.json')).body));

  it('is valid', async () => assert.deepEqual(await new Validator().validate(document), { valid: true }));

  it('gives a list and its items different ids', () => {
    assert.equal(document.paths['/v1/notes'].get.operationId, 'getNotes');
    assert.equal(document.paths['/v1/notes/{id}'].get.operationId, 'getNotesById');
  });

  it("lists a router inside a router, with its parameters and its headers' names", () => {
    const { parameters } = document.paths['/v1/notes/teams/{team}/me/{part}'].get;
    assert.deepEqual(
      parameters.map((each) => `${each.in} ${each.name}`),
      ['path team', 'path part', 'header X-Token'],
    );
    assert.doesNotMatch(JSON.stringify(document), /secret/);
  });

  it('describes an error that is given by its status', () => {
    assert.equal(document.paths['/v1/notes'].post.responses[409].description, 'conflict');
    assert.ok(document.components.schemas.Problem.properties.code.examples.includes('conflict'));
  });

  it('has the default of a field that is read from text', () =>
    assert.equal(document.paths['/v1/notes'].get.parameters[0].schema.default, 5));
});
