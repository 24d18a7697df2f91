import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkOpenApi } from '../../fakes/openapi';
import { UNICODE_FORMS } from '../support/encodings';
import { scratchFolder } from '../support/scratch';
import { COMMAND, cover, project, ROOT } from './coverage-project';

const json = { content: { 'application/json; charset=utf-8': {} } };
const giving = (responses = { 200: json }) => ({ responses });
const documentOf = (paths, more = {}) => ({ openapi: '3.1.0', paths, ...more });

function fileWith(content, name = 'openapi.json') {
  const path = join(scratchFolder(), name);
  writeFileSync(
    path,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return path;
}

/** The mismatches for one GET route, which a request for `url` has reached. */
function mismatchesFor(document, path, url, response = { status: 200, type: 'application/json' }) {
  const route = { method: 'get', path };
  const exchange = {
    method: 'get',
    url,
    reached: [route],
    acted: [route],
    status: response.status,
    response,
  };
  const file = typeof document === 'string' ? document : fileWith(document);
  const { lines, hasUntested, hasUndocumented } = checkOpenApi(file, {
    routes: [route],
    exchanges: [exchange],
    isIgnored: () => false,
  });
  return hasUntested || hasUndocumented ? lines.join('\n') : '';
}

describe('an OpenAPI document', () => {
  const onlyA = (more, operation = giving()) => documentOf({ '/a': { get: operation } }, more);

  for (const [path, documented, url] of [
    ['/users/:userId', '/users/{id}', '/users/7'],
    ['/users/:id(\\d+)', '/users/{id}', '/users/7'],
    ['/users/:id?', '/users', '/users'],
    ['/users{/:id}', '/users/{id}', '/users/7'],
    ['/Users/', '/users', '/USERS/'],
    ['/files/:name.:type', '/files/{a}.{b}', '/files/a.txt'],
    ['/files/*path', '/files/{path}', '/files/a/b'],
    ['/users/:id', '/users/me', '/users/me'],
    ['/jobs/:id\\:cancel', '/jobs/{id}:cancel', '/jobs/7:cancel'],
    ['/…/:id', '/api/users/{id}', '/api/users/7'],
    [String(/^\/users\/(\d+)$/), '/users/{id}', '/users/7'],
    ['/', '/', '/'],
  ]) {
    it(`pairs ${documented} with the route ${path}`, () =>
      assert.equal(mismatchesFor(documentOf({ [documented]: { get: giving() } }), path, url), ''));
  }

  it('does not pair /users/{id} with the separate route /users/export', () => {
    const report = mismatchesFor(
      documentOf({ '/users/{id}': { get: giving() } }),
      '/users/export',
      '/users/export',
    );
    assert.match(
      report,
      /no test ran:\n {2}GET \/users\/\{id\} {2}no route[^]*not documented:\n {2}GET \/users\/export/,
    );
  });

  for (const [servers, base] of [
    [[], ''],
    [[{ url: '/' }], ''],
    [[{ url: 'https://api.example.org' }], ''],
    [[{ url: 'http://localhost:3000/api/v1/' }], '/api/v1'],
    [[{ url: 'localhost:3000/api' }], '/api'],
    [[{ url: './v1' }], '/v1'],
    [[{ url: 'https://example.org/v2' }, { url: '/v1' }], '/v1'],
    [[{ url: '{scheme}://{host}/{base}', variables: { base: { default: 'v3' } } }], '/v3'],
  ]) {
    it(`has the base path "${base}" for the servers ${JSON.stringify(servers)}`, () =>
      assert.equal(mismatchesFor(onlyA({ servers }), `${base}/a`, `${base}/a`), ''));
  }

  it("lets an operation's servers win, and asks about a base path that fits no route", () => {
    const servers = [{ url: '/v1' }];
    assert.equal(
      mismatchesFor(onlyA({ servers }, { ...giving(), servers: [{ url: '/v2' }] }), '/v2/a', '/v2/a'),
      '',
    );
    assert.match(mismatchesFor(onlyA({ servers }), '/a', '/a'), /No operation has a route.* \/v1\/a\./);
  });

  for (const [responses, status, type, mismatch] of [
    [{ '4xx': json }, 404, 'application/json', /^$/],
    [{ default: json }, 500, 'application/json', /^$/],
    [{ 200: { description: 'no content is named' } }, 200, 'text/html', /^$/],
    [{ 200: { content: { 'image/*': {} } } }, 200, 'image/png', /^$/],
    [{ 204: json }, 204, undefined, /^$/],
    [{ 200: json, '5XX': json }, 404, 'application/json', /not documented:\n {2}GET \/a {2}404\n/],
    [
      { 404: json, default: {} },
      404,
      'text/html',
      /GET \/a {2}404 as text\/html, where the document has application\/json\n/,
    ],
  ]) {
    it(`compares ${status} as ${type} with the responses ${Object.keys(responses)}`, () =>
      assert.match(mismatchesFor(onlyA({}, giving(responses)), '/a', '/a', { status, type }), mismatch));
  }

  it('follows local $refs, for a path and for a response', () => {
    const components = {
      pathItems: { 'a/b': { get: giving({ 200: { $ref: '#/components/responses/Ok' } }) } },
      responses: { Ok: { $ref: '#/components/responses/Text' }, Text: { content: { 'text/plain': {} } } },
    };
    const document = documentOf({ '/a': { $ref: '#/components/pathItems/a~1b' } }, { components });
    assert.match(mismatchesFor(document, '/a', '/a'), /where the document has text\/plain/);
  });

  it('may be YAML', () => {
    const yaml = 'openapi: 3.0.3\r\npaths:\r\n  /a:\r\n    get:\r\n      responses:\r\n        200: {}\r\n';
    assert.equal(mismatchesFor(fileWith(yaml, 'api.yml'), '/a', '/a'), '');
  });

  for (const [encoding, addBOM] of UNICODE_FORMS) {
    it(`may be ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark`, () =>
      assert.equal(
        mismatchesFor(fileWith(iconv.encode(JSON.stringify(onlyA()), encoding, { addBOM })), '/a', '/a'),
        '',
      ));
  }

  for (const [content, cause, name] of [
    [' \n', /it is empty/],
    ['{"openapi":', /not valid JSON/],
    ['a: [', /not valid YAML/, 'api.yaml'],
    ['module.exports = {}', /it is a module/, 'api.js'],
    [{ swagger: '2.0' }, /Swagger 2/],
    [{ name: 'a package' }, /not an OpenAPI 3 document/],
    [documentOf({}), /no operations/],
    [documentOf({ '/a': { $ref: 'paths/a.yaml' } }), /\/a is in another file, paths\/a.yaml/],
    [documentOf({ '/a': { $ref: '#/components/gone' } }), /#\/components\/gone leads nowhere/],
    [documentOf({ '/a': { $ref: '#/paths/~1a' } }), /goes round in a circle/],
  ]) {
    it(`that cannot be read says ${cause}`, () =>
      assert.throws(() => mismatchesFor(fileWith(content, name), '/a', '/a'), cause));
  }
});

describe('route-coverage --openapi', () => {
  const APP = `app.use('/api/private', (req, res) => res.sendStatus(401));
    app.all('/api/*rest', (req, res, next) => next());
    app.get('/api/users/:userId', (req, res) => req.params.userId === '0' ? res.status(404).send('none') : res.json({}));
    app.post('/api/users', (req, res) => res.type('text').send('saved'));
    app.get('/api/private', ok).get('/api/extra', ok).options('/api/users', ok).get('/internal', ok);
    app.use('/api/graphql', (req, res) => res.json({}));`;
  const document = documentOf(
    {
      '/users/{id}': { get: giving({ 200: json, 400: json }), head: giving() },
      '/users/me': { get: giving() },
      '/users': { post: giving(), delete: giving() },
      '/private': { get: giving() },
      '/graphql': { post: giving() },
    },
    { servers: [{ url: '/api' }] },
  );
  const writesDocument = (content) =>
    `require('fs').writeFileSync('api.json', ${JSON.stringify(JSON.stringify(content))});`;

  it('lists each kind of mismatch with a document that a test has written', () => {
    const cwd = project(
      APP,
      `for (const url of ['users/7', 'users/0', 'private', 'extra', 'nothing']) await request(app).get('/api/' + url);
      await request(app).post('/api/users');
      await request(app).post('/api/graphql');
      await request(app).head('/api/users/me');
      ${writesDocument(document)}`,
    );
    const { stdout, status } = cover(cwd, ['--openapi', 'api.json', '--ignore', '/internal']);
    const expected = `Documented statuses that no test got, which is no failure:
  GET /users/{id}  400

Operations that no test ran:
  GET /users/me
  DELETE /users  no route was seen for it
  GET /private

Routes that are not documented:
  GET /api/extra

Statuses that were sent, and are not documented:
  GET /users/{id}  404
  GET /private  401

Content types that were sent, and are not documented:
  POST /users  200 as text/plain, where the document has application/json

api.json: 3 of 6 operations tested, 7 mismatches
`;
    assert.equal(stdout.slice(stdout.indexOf('Documented statuses')), expected);
    assert.equal(status, 0);
  });

  it('fails --check for a mismatch, but not for what is ignored or was never sent @slow', () => {
    const paths = { '/a/{id}': { get: giving({ 200: {}, 404: {} }) }, '/b/{id}': { get: giving() } };
    const cwd = project(
      `app.get('/a/:a', ok)`,
      `await request(app).get('/a/1'); ${writesDocument(documentOf(paths))}`,
    );
    assert.equal(cover(cwd, ['--check', '--openapi', 'api.json']).status, 1);
    assert.equal(cover(cwd, ['--check', '--openapi', 'api.json', '--ignore', 'GET /b/*']).status, 0);
  });

  it('lets --min and a pattern with {id} excuse an untested operation, but no undocumented status @slow', () => {
    const paths = { '/a': { get: giving({ 200: {} }) }, '/b/{id}': { get: giving() } };
    const suite = (query) =>
      project(
        `app.get('/a', (req, res) => res.sendStatus(+req.query.status)).get('/b/:b', ok)`,
        `await request(app).get('/a?${query}'); ${writesDocument(documentOf(paths))}`,
      );
    for (const options of [
      ['--min', '50'],
      ['--check', '--ignore', 'GET /b/{id}'],
    ]) {
      assert.equal(cover(suite('status=200'), [...options, '--openapi', 'api.json']).status, 0);
      assert.equal(cover(suite('status=201'), [...options, '--openapi', 'api.json']).status, 1);
    }
  });

  it('counts an action that was called directly, but not the status of an error that it threw @slow', () => {
    const cwd = project(
      `app.post('/a/:a', () => { throw new Error('no'); })`,
      `const kit = require(${JSON.stringify(join(ROOT, 'dist/fakes'))});
      await kit.callAction(kit.capture(app).getRouteAction('post', '/a/:a'));
      ${writesDocument(documentOf({ '/a/{id}': { post: giving() } }))}`,
    );
    assert.match(cover(cwd, ['--openapi', 'api.json']).stdout, /1 of 1 operations tested, no mismatches\n$/);
  });

  it('never passes with a file that is missing', () => {
    const args = [COMMAND, '--openapi', 'gone.json', '--', process.execPath, '-e', ''];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    assert.equal(
      stderr,
      'route-coverage: cannot read the OpenAPI document gone.json: there is no such file\n',
    );
    assert.equal(status, 2);
  });
});
