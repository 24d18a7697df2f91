import { connect } from 'node:net';

/** Each match reads all the rest of the text, so this outlasts any test. */
export const ENDLESS = JSON.stringify({ text: 'a'.repeat(2e6), pattern: '(a*b)?', limit: 1e6 });

export const post = (server, path, body, more = {}) =>
  fetch(server.url + path, { method: 'POST', body, ...more });
export const endless = (server, signal) => post(server, '/v1/text/find', ENDLESS, { signal });
export const codeOf = async (answer) => `${answer.status} ${(await answer.json()).code}`;
export const statusOf = async (server, path) => (await fetch(server.url + path)).status;

/** Millions of tiny arrays: the most memory that JSON of this size can ask for. */
export const manyArrays = (bytes) => `[${Array(Math.floor(bytes / 21)).fill('[[[[[[[[[[]]]]]]]]]]')}]`;
export const deepEquality = (array = manyArrays(4.8e6)) =>
  `{"cases":[{"when":{"$exactly":${array}}}],"value":${array}}`;

export function rawRequest(server, head) {
  const socket = connect(server.port, '127.0.0.1');
  socket.write(head);
  return socket;
}
