import express from 'express';
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { promisify } from 'node:util';
import { generate } from 'selfsigned';
import sinon from 'sinon';
import supertest7 from 'supertest';
import supertest6 from 'supertest6';
import { dispatch } from '../../fakes';

/* Each scenario returns what a test or a handler sees. It must be the same with supertest and with the kit. */

/** A copy of the kit's supertest that uses `real` as the project's supertest. */
function kitOver(real) {
  const installed = require.cache[require.resolve('supertest')];
  const path = require.resolve('../../fakes/supertest');
  const original = installed.exports;
  const loaded = require.cache[path];
  installed.exports = real;
  delete require.cache[path];
  const kit = require(path);
  [installed.exports, require.cache[path]] = [original, loaded];
  return kit;
}

let pems;
const hello = (_req, res) => res.end('hello');
const outcomeOf = (test) =>
  test.then(
    ({ text }) => text,
    ({ code }) => ({ failed: code }),
  );
const listening = async (server) => (await once(server.listen(0, '127.0.0.1'), 'listening')) && server;

function tlsServer(options) {
  const show = ({ client }, res) =>
    res.end(`${client.authorized} ${client.getPeerCertificate().subject?.CN}`);
  return createTlsServer({ key: pems.private, cert: pems.cert, ca: pems.cert, ...options }, show);
}

const SCENARIOS = {
  'a redirect to another server': async (request) => {
    const other = await listening(createServer(hello));
    const app = express().get('/', (_req, res) => res.redirect(`http://127.0.0.1:${other.address().port}/b`));
    return outcomeOf(request(app).get('/').redirects(1)).finally(() => other.close());
  },
  'a certificate that nobody trusts': (request) => outcomeOf(request(tlsServer()).get('/')),
  'a missing client certificate': async (request) =>
    typeof (await outcomeOf(
      request(tlsServer({ requestCert: true }))
        .get('/')
        .ca(pems.cert),
    )),
  'a client certificate': (request) =>
    outcomeOf(
      request(tlsServer({ requestCert: true }))
        .get('/')
        .ca(pems.cert)
        .key(pems.private)
        .cert(pems.cert),
    ),

  async "the server's events"(request) {
    const server = createServer(hello);
    const events = [];
    for (const name of ['listening', 'connection', 'request', 'close'])
      server.on(name, () => events.push(name));
    await request(server).get('/');
    await request(server).get('/');
    return [events, server.listening, server.address()];
  },

  async 'the addresses'(request) {
    const app = express().get('/', (req, res) => {
      const { localAddress, localPort, remoteFamily, readyState, server } = req.socket;
      const ports = [localPort, server.address().port, Number(req.get('host').split(':')[1])];
      res.json([
        req.ip,
        localAddress,
        remoteFamily,
        readyState,
        server.address().address,
        new Set(ports).size,
      ]);
    });
    return (await request(app).get('/')).body;
  },

  async "the clients' ports"(request) {
    const agent = request.agent((req, res) => res.end(String(req.socket.remotePort)));
    return (await agent.get('/')).text === (await agent.get('/')).text;
  },

  async 'the server that supertest started'(request) {
    const test = request(hello).get('/');
    const address = test._server.address()?.address;
    await test;
    return address;
  },

  async 'the count of connections'(request) {
    const server = createServer((_req, res) =>
      server.getConnections((_error, count) => res.end(String(count))),
    );
    return [(await request(server).get('/')).text, await promisify(server.getConnections).call(server)];
  },

  async 'close during a request'(request) {
    const events = [];
    let closed;
    const server = createServer((_req, res) => {
      closed = promisify(server.close)
        .call(server)
        .then(() => events.push('closed'));
      setTimeout(() => res.end(String(events.push('responded'))), 30);
    });
    await request(server).get('/');
    await closed;
    return events;
  },

  async 'close after the headers have come'(request) {
    const server = createServer((_req, res) => res.write('a'));
    const test = request(server)
      .get('/')
      .buffer(false)
      .parse((res, done) => done(null, res.resume()));
    const outcome = outcomeOf(test);
    const [, res] = await once(server, 'request');
    const closed = promisify(server.close).call(server);
    res.end();
    await outcome;
    return closed;
  },

  async 'a limit on connections'(request) {
    const server = Object.assign(
      createServer((_req, res) => setTimeout(() => res.end('hello'), 50)),
      { maxConnections: 1 },
    );
    const outcomes = await Promise.all([1, 2].map(() => outcomeOf(request(server).get('/'))));
    return outcomes.map((outcome) => typeof outcome).sort();
  },

  async "the test's AsyncLocalStorage"(request) {
    const storage = new AsyncLocalStorage();
    const server = await listening(createServer((_req, res) => res.end(String(storage.getStore()))));
    return storage.run('test', () => outcomeOf(request(server).get('/'))).finally(() => server.close());
  },

  async 'a handler that calls its own listening server'(request) {
    const app = express().get('/hello', hello);
    app.get('/', async (req, res) => res.send(await (await fetch(`http://${req.get('host')}/hello`)).text()));
    const server = await listening(createServer(app));
    return outcomeOf(request(server).get('/')).finally(() => server.close().closeAllConnections());
  },

  async 'any object with an address'(request) {
    const server = await listening(createServer(hello));
    return outcomeOf(request({ address: () => server.address() }).get('/')).finally(() => server.close());
  },
};

before(async () => {
  const altNames = [{ type: 7, ip: '127.0.0.1' }];
  const extensions = [
    { name: 'basicConstraints', cA: true },
    { name: 'subjectAltName', altNames },
  ];
  pems = await generate([{ name: 'commonName', value: 'test' }], { algorithm: 'sha256', extensions });
});

for (const [version, real] of [
  [6, supertest6],
  [7, supertest7],
]) {
  describe(`the kit against supertest ${version}`, () => {
    const kit = kitOver(real);

    for (const [name, scenario] of Object.entries(SCENARIOS))
      it(`shows the same for ${name}`, async () =>
        assert.deepEqual(await scenario(kit), await scenario(real)));

    it('lets only a client with a certificate in', async () => {
      assert.equal(await SCENARIOS['a client certificate'](kit), 'true test');
      assert.equal(await SCENARIOS['a missing client certificate'](kit), 'object');
    });

    it('says why a handler cannot connect to an app that is in memory', async () => {
      const callBack = (req, res) =>
        get(`http://${req.headers.host}/`).on('error', ({ message }) => res.end(message));
      await kit(callBack)
        .get('/')
        .expect(/ECONNREFUSED.*in memory/);
    });

    it('gives props over a real socket too', async () => {
      const server = await listening(
        createServer((req, res) => res.end(`${req.user} ${req.socket.remoteAddress}`)),
      );
      const users = ['ada', 'bob'].map((user) => kit(server, { ip: '192.0.2.1' }).get('/').props({ user }));
      const texts = await Promise.all(users.map(outcomeOf)).finally(() => server.close());
      assert.deepEqual(texts, ['ada 192.0.2.1', 'bob 192.0.2.1']);
    });
  });
}

describe('dispatch', () => {
  it('rejects for a server that asks for a client certificate', async () => {
    const server = tlsServer({ requestCert: true });
    const onRequest = sinon.spy();
    await assert.rejects(dispatch(server.on('request', onRequest)), /no TLS handshake/);
    sinon.assert.notCalled(onRequest);
  });
});
