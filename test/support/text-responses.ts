const PREFERRING_JSON = [
  'application/json, text/plain, */*',
  'application/json; charset=utf-8, text/plain;q=0.5',
];

/** Declares a test for each path, with the plain text that it can send in place of JSON. */
export function itSendsTextOnRequest(get, textsByPath) {
  for (const [path, text] of Object.entries(textsByPath)) {
    it(`sends ${path} as bare numbers only to a client that prefers text`, async () => {
      await get(path)
        .accept('text/plain')
        .expect('Content-Type', /text\/plain/)
        .expect(200, text);
      for (const types of PREFERRING_JSON) await get(path).accept(types).expect('Content-Type', /json/);
    });
  }
}
