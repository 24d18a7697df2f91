/* global it */
const { spawn } = require('child_process');
const { once } = require('events');
const request = require('supertest');

const SERVER = `const server = require('./app')().listen(0, '127.0.0.1', () => console.log(server.address().port))`;

it('asks a server of its own', async () => {
  const server = spawn(process.execPath, ['-e', SERVER], { cwd: __dirname });
  const port = /\d{4,}/.exec(await once(server.stdout, 'data'))[0];
  try {
    await request(`http://127.0.0.1:${port}`).get('/admin/stats').expect(200);
  } finally {
    server.kill();
  }
});
