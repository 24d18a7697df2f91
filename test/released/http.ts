import { once } from 'node:events';
import { createServer } from 'node:http';

const HANG_MS = 30_000;

/** Serves an app on loopback until `use` settles. */
export async function whileServing(app, use) {
  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

/** A response with the headers that `comparedHeaders` names, or the status and code of an error. */
export async function outcomeAt(origin, input) {
  const { url, body, accept = '*/*', contentType = 'text/plain;charset=UTF-8', comparedHeaders = [] } = input;
  const response = await fetch(origin + url, {
    method: body === undefined ? 'GET' : 'POST',
    headers: body === undefined ? { accept } : { accept, 'content-type': contentType },
    body,
    signal: AbortSignal.timeout(HANG_MS),
  });
  const { status } = response;
  const type = response.headers.get('content-type');
  const content = type.includes('json') ? await response.json() : await response.text();
  if (!response.ok) return { refusal: `${status} ${content.code}` };
  const headers = Object.fromEntries(comparedHeaders.map((name) => [name, response.headers.get(name)]));
  return { answer: { status, type, headers, content } };
}

export async function outcomesInTurn(origin, inputs) {
  const outcomes = [];
  for (const input of inputs) outcomes.push(await outcomeAt(origin, input));
  return outcomes;
}
