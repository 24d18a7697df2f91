const RESPONSE = { n: 5, digits: 3, value: '120' };

if (process.argv[2] === 'fastify') {
  const app = require('fastify')().get('/v1/factorial/:n', async () => RESPONSE);
  app.listen({ host: '127.0.0.1', port: 0 }).then(console.log);
} else {
  const app = require('express')().get('/v1/factorial/:n', (_req, res) => res.json(RESPONSE));
  const server = app.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
}
