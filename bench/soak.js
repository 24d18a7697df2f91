const { once } = require('node:events');
const { connect } = require('node:net');
const { setTimeout: sleep } = require('node:timers/promises');
const { gzipSync } = require('node:zlib');
const { download, median, row, withServer } = require('./support');

const SECONDS_PER_QUARTER = 20;
const expanding = gzipSync(Buffer.alloc(5e7));

async function misbehave(url, head, stayMs) {
  const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  socket.write(head);
  await sleep(stayMs);
  socket.destroy();
}

const CLIENTS = [
  (url) => download(`${url}/v1/factorial/5`),
  (url) => download(`${url}/v1/factorial/20000`),
  (url) => download(`${url}/v1/match`, { body: '['.repeat(1e5), status: 422 }),
  (url) =>
    download(`${url}/v1/ini/parse`, {
      body: expanding,
      headers: { 'content-encoding': 'gzip' },
      status: 413,
    }),
  (url) => misbehave(url, 'POST /v1/person HTTP/1.1\r\nHost: a\r\nContent-Length: 99\r\n\r\n{', 1500),
  ...[30, 2500].map(
    (stayMs) => (url) => misbehave(url, 'GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n', stayMs),
  ),
];

async function soak({ url, currentMb }) {
  for (let quarter = 1; quarter <= 4; quarter++) {
    const end = Date.now() + SECONDS_PER_QUARTER * 1000;
    const sizes = [];
    let requests = 0;
    const clients = CLIENTS.map(async (send) => {
      for (; Date.now() < end; requests++) await send(url);
    });
    for (; Date.now() < end; await sleep(200)) sizes.push(currentMb());
    await Promise.all(clients);
    const descriptors = /^process_open_fds (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())?.[1];
    row(
      `good and bad clients, quarter ${quarter}`,
      `median ${median(sizes)} MB`,
      `${descriptors} open files`,
      `${requests} requests`,
    );
  }
}

withServer(soak, undefined, { CLIENT_TIMEOUT_MS: '1000' });
