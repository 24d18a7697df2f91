const { spawn } = require('child_process');
const { once } = require('events');
const { it } = require('node:test');
const request = require('supertest');

const SERVER = `const server = require('./app')().listen(0, '127.0.0.1', () => console.log(server.address().port))`;

it('asks a server in another process', async (t) => {
  const server = spawn(process.execPath, ['-e', SERVER], { cwd: __dirname });
  t.after(() => server.kill());
  const origin = `http://127.0.0.1:${/\d{4,}/.exec(await once(server.stdout, 'data'))[0]}`;
  await t.test('with fetch', () =>
    fetch(`${origin}/orders?fetch`).then(() => Promise.reject(new Error('no'))),
  );
  await t.test('with supertest', () => request(origin).get('/orders?supertest').expect(200));
});
