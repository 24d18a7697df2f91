const { connect } = require('node:net');
const { setTimeout: sleep } = require('node:timers/promises');
const { brotliCompressSync, constants } = require('node:zlib');
const { ordinary } = require('./ini-shapes');
const { download, row, withServer } = require('./support');

const file = Buffer.from(ordinary(9e6));
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } });
const upload = (length, more = '') =>
  `POST /v1/ini/parse HTTP/1.1\r\nHost: a\r\n${more}Content-Length: ${length}\r\n\r\n`;
const inflating = (bytes) => [upload(bytes.length, 'Content-Encoding: br\r\n'), bytes];

/** What each client sends. None of them reads its response. */
const CROWDS = {
  'unfinished 9 MB uploads': [upload(file.length + 1), file],
  'whole 9 MB uploads': [upload(file.length), file],
  'stalled streams': ['GET /v1/primes?to=1e10 HTTP/1.1\r\nHost: a\r\n\r\n'],
  'bodies that inflate to 9 MB': inflating(brotli(Buffer.from('k=1\n'.repeat(2.25e6)))),
};

async function main() {
  for (const [name, parts] of Object.entries(CROWDS)) {
    const peaks = [];
    for (const clients of [20, 200]) {
      const crowd = async ({ url, peakMb }) => {
        const sockets = Array.from({ length: clients }, () => connect(new URL(url).port, '127.0.0.1'));
        for (const socket of sockets) for (const part of parts) socket.on('error', () => {}).write(part);
        for (let i = 0; i < 8; i++, await sleep(1000)) await download(`${url}/v1/ini/parse`, { body: 'a=1' });
        for (const socket of sockets) socket.destroy();
        peaks.push(`${clients} clients: ${peakMb()} MB`);
      };
      await withServer(crowd, undefined, { WORKERS: '2' });
    }
    row(name, ...peaks);
  }
}

main();
