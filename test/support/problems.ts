import assert from 'node:assert/strict';

/** Requests as curl sends them: a body has the type of a form, and goes as it is. */
export function curlLike(request, app) {
  const get = (path) => request(app).get(path);
  const post = (path, body, headers = {}) =>
    request(app)
      .post(path)
      .type('form')
      .set(headers)
      .serialize((bytes) => bytes)
      .send(body);
  return { get, post };
}

/** Declares a test for each row of a name, a request, and the status, code and detail of its problem. */
export function itRespondsWithProblems(rows) {
  for (const [name, send, status, code, detail] of rows) {
    it(`answers ${name} with a ${status} problem`, async () => {
      const { body } = await send()
        .expect(status)
        .expect('Content-Type', /^application\/problem\+json/);
      assert.equal(body.status, status);
      assert.equal(body.code, code);
      assert.equal(typeof body.type, 'string');
      assert.equal(typeof body.title, 'string');
      assert.match(body.detail, detail);
    });
  }
}
