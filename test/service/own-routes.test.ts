import { Validator } from '@seriousme/openapi-schema-validator';
import express from 'express';
import createError from 'http-errors';
import multer from 'multer';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { z } from 'zod';
import { defineService, logFor, offload, operation, readBody } from '../../src/service';
import { errorsIn } from '../support/compiler';
import { serviceWith } from './inline-app';

const ok = (_req, res) => res.end();
const bearer = { type: 'http', scheme: 'bearer' };
const operationIn = (document) => document.paths['/api/things'].post;

async function assertValid(document) {
  const validator = new Validator();
  assert.deepEqual(await validator.validate(document), { valid: true });
  validator.resolveRefs();
}

describe('a resource at any path', () => {
  it('is guarded by the API keys and the rate limit', async () => {
    const { post, get } = serviceWith({}, ok, { options: { apiKeys: ['k'], rateLimitPerMinute: 3 } });
    await post().expect(401);
    await get('/API/things/metrics').expect(401);
    await post().auth('k', { type: 'bearer' }).expect(200);
    await post().auth('k', { type: 'bearer' }).expect(429);
  });

  it('has the common errors in OpenAPI, and a tag of its own', async () => {
    const { tags, responses, security } = operationIn(await serviceWith({}, ok).document());
    assert.deepEqual(tags, ['things']);
    assert.equal(Object.keys(responses).join(), '200,400,401,422,429,500,503');
    assert.equal(JSON.stringify(security), '[{},{"apiKey":[]}]');
  });
});

describe('a description', () => {
  it('throws for an unknown key', () => {
    assert.throws(
      () => operation({ summary: 'A', respones: z.string() }),
      /"A" has an unknown key, "respones".*"response"/,
    );
    assert.throws(() => operation({ summary: 'A', example: { params: {} } }), /unknown key, "params"/);
  });

  it('throws for a schema that is not zod 4', () =>
    assert.throws(() => operation({ summary: 'A', body: { type: 'object' } }), /zod 4/));

  it('types the response, and fails to compile with an unknown key @slow', function () {
    this.timeout(120_000);
    assert.deepEqual(errorsIn([join(__dirname, '../types/responses.ts')], { types: ['node'] }), [[]]);
  });

  it("may refer to the definition's security schemes", async () => {
    const definition = { securitySchemes: { jwt: bearer } };
    const document = await serviceWith({ security: ['jwt'] }, ok, { definition }).document();
    assert.deepEqual(document.components.securitySchemes, { jwt: bearer });
    assert.deepEqual(operationIn(document).security, [{ jwt: [] }]);
    await assertValid(document);
    assert.throws(
      () => serviceWith({ security: ['jtw'] }, ok, { definition }),
      /"jtw", which is not in securitySchemes/,
    );
  });

  it('may have named and recursive schemas', async () => {
    const author = z.object({ name: z.string() }).meta({ id: 'Author' });
    const comment = z.object({
      author,
      get replies() {
        return z.array(comment);
      },
    });
    const document = await serviceWith({ body: comment, response: z.array(comment) }, ok).document();
    assert.ok(document.components.schemas.Author);
    assert.doesNotMatch(JSON.stringify(document), /"\$ref":"#(?!\/components)/);
    await assertValid(document);
  });

  it('may name a form that multer reads', async () => {
    const fields = z.object({ title: z.string(), width: z.int(), tags: z.array(z.string()) });
    const description = { bodyType: 'multipart/form-data', body: fields.extend({ photo: z.file() }) };
    const action = (req, res) => res.json({ ...readBody(fields, req), size: req.file.size });
    const { post, document } = serviceWith(description, [multer().single('photo'), action]);
    await post()
      .field({ title: 'a', width: '64', tags: 'b' })
      .attach('photo', Buffer.alloc(9), 'a.png')
      .expect(200, { title: 'a', width: 64, tags: ['b'], size: 9 });
    await post()
      .send({ title: 'a' })
      .expect(415, /multipart\/form-data/);
    const { schema } = operationIn(await document()).requestBody.content['multipart/form-data'];
    assert.equal(schema.properties.photo.format, 'binary');
  });

  it('may name a body that express.urlencoded or express.raw reads', async () => {
    const body = z.object({ a: z.string() });
    const action = (req, res) => res.json({ ...readBody(body, req), isRaw: Buffer.isBuffer(req.body) });
    const raw = serviceWith({ body, bodyType: 'application/json' }, [express.raw({ type: '*/*' }), action]);
    const form = serviceWith({ body, bodyType: 'application/x-www-form-urlencoded' }, [
      express.urlencoded(),
      action,
    ]);
    await raw.post().send({ a: '1' }).expect(200, { a: '1', isRaw: true });
    await form.post().send('a=1').expect(200, { a: '1', isRaw: false });
  });

  it('logs that schemas must be synchronous, for an async refinement', async () => {
    const body = z.object({ a: z.string().refine(async () => true) });
    const { post, log } = serviceWith({ body }, (req) => readBody(body, req));
    await post().send({ a: 'a' }).expect(500);
    assert.match(log[0].error.message, /schemas must be synchronous/);
  });
});

describe('req.body', () => {
  const body = z.unknown();

  it('is not parsed unless it is read, and does not throw for a logger after the response', async () => {
    let logged;
    const action = (req, res) => {
      logged = new Promise((resolve) => res.on('finish', () => resolve(req.body)));
      res.json(Object.keys(req).includes('body'));
    };
    await serviceWith({ body }, action).post().type('json').send('{').expect(200, 'false');
    assert.equal(await logged, undefined);
  });

  it('is what express.json() produces', async () => {
    const action = (req, res) => res.json({ body: req.body });
    const ours = serviceWith({ body }, action);
    const theirs = serviceWith({}, [express.json(), action]);
    for (const sent of ['', '[1e400,0.1234567890123456789]', '{"__proto__":{"a":1}}'])
      assert.equal(
        (await ours.post().type('json').send(sent)).text,
        (await theirs.post().type('json').send(sent)).text,
      );
  });
});

describe('formatError', () => {
  const errorSchema = z.object({ errors: z.array(z.string()) });
  const formatError = ({ detail }, error) => ({ errors: [detail, error.name] });
  const conflict = () => Promise.reject(createError(409, 'taken'));

  it('sets the body of every error response, and OpenAPI has its schema', async () => {
    const options = { apiKeys: ['k'] };
    const { post, get, document } = serviceWith({}, conflict, {
      definition: { formatError, errorSchema },
      options,
    });
    await post()
      .auth('k', { type: 'bearer' })
      .expect('Content-Type', /^application\/json/)
      .expect(409, { errors: ['taken', 'ConflictError'] });
    await post().expect(401, /^\{"errors":\["send a valid API key/);
    await get('/nothing').expect(404, /^\{"errors"/);

    const { components, paths } = await document();
    assert.deepEqual(paths['/api/things'].post.responses[400].content, {
      'application/json': { schema: { $ref: '#/components/schemas/Error' } },
    });
    assert.deepEqual(components.schemas.Error.required, ['errors']);
  });

  it('falls back on the problem document if it throws, and logs the failure', async () => {
    const { post, log } = serviceWith({}, conflict, {
      definition: { formatError: (_problem, error) => error.a.b },
    });
    await post()
      .expect(409)
      .expect('Content-Type', /problem/);
    assert.equal(log[0].msg, 'formatError() failed');
  });
});

describe('the log', () => {
  it("omits an error's custom properties, also in lines that an action logs", async () => {
    const error = Object.assign(new Error('failed'), { config: { authorization: 'secret' } });
    const { post, log } = serviceWith({}, (req, res) => {
      logFor(req).error({ err: error, error });
      res.end();
    });
    await post().expect(200);
    assert.equal(log[0].err.message, 'failed');
    assert.equal(log[0].error.message, 'failed');
    assert.doesNotMatch(JSON.stringify(log), /secret/);
  });

  it('warns once about a property that a worker could not read, if checkResponses is on', async () => {
    const login = (req, res, next) => {
      req.user = { name: 'plain' };
      res.locals.row = { url: new URL('https://a.example') };
      next();
    };
    const { post, log } = serviceWith({}, [login, offload(() => 0), ok], { options: { workers: 0 } });
    await post().expect(200);
    await post().expect(200);
    assert.deepEqual(
      log.map(({ route, msg }) => `${route} ${msg.split(':')[0]}`),
      ['/api/things res.locals.row is not plain data'],
    );
  });
});

describe('an error response', () => {
  it('drops the attachment and caching headers that the action had set', async () => {
    const { post } = serviceWith({}, (_req, res) => {
      res.attachment('a.png').set('Cache-Control', 'public, max-age=31536000');
      throw new Error('no such file');
    });
    const { headers } = await post().expect(500).expect('Cache-Control', 'no-store');
    assert.equal(headers['content-disposition'], undefined);
  });
});

describe('behaviours', () => {
  it('must be classes', () => {
    const resources = [{ path: '/a', router: () => express.Router(), behaviours: [{ count() {} }] }];
    assert.throws(() => defineService({ name: 'a', version: '1', resources }), /must be classes/);
  });
});
