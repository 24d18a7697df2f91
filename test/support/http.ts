import { once } from 'node:events';
import { connect } from 'node:net';

export const post = (server, path, body, more = {}) =>
  fetch(server.url + path, { method: 'POST', body, ...more });
export const codeOf = async (response) => `${response.status} ${(await response.json()).code}`;
export const statusOf = async (server, path) => (await fetch(server.url + path)).status;
export const metricsOf = async (server) => (await fetch(`${server.url}/metrics`)).text();

export async function metricOf(server, name) {
  const [, value] = new RegExp(`^${name} (\\d+)`, 'm').exec(await metricsOf(server));
  return Number(value);
}

export const getHead = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;

export function rawRequest(server, head) {
  const socket = connect(server.port, '127.0.0.1');
  socket.write(head);
  return socket;
}

export async function firstLineOf(socket) {
  const [chunk] = await once(socket, 'data');
  return String(chunk).split('\r\n')[0];
}

/** Millions of tiny arrays: the most memory that JSON of this size can ask for. */
export const manyArrays = (bytes) => `[${Array(Math.floor(bytes / 21)).fill('[[[[[[[[[[]]]]]]]]]]')}]`;

/** A body for /v1/match with two 4.8 MB values to compare. */
export function deepEquality() {
  const array = manyArrays(4.8e6);
  return `{"cases":[{"when":{"$exactly":${array}}}],"value":${array}}`;
}
