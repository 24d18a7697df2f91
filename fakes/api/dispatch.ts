import type { RequestListener } from 'http';
import { finalHandler } from '../express/current';
import { Exchange } from '../transport/exchange';
import type { MemorySocket } from '../transport/memory-socket';
import { type CommonOptions, methodOf, warnOfUnknown } from '../transport/options';
import {
  chunkOf,
  headerIn,
  headerList,
  headOf,
  LAST_CHUNK,
  type Payload,
  payloadOf,
  urlOf,
} from '../transport/request-writer';
import type { AnyBody, Result } from '../transport/result';
import { isApp } from '../express/route-table';
import type { Target } from '../transport/target';
import { testServerOf } from '../transport/test-server';

/** The request that `dispatch` sends, and how long it waits for the response. */
export interface DispatchOptions extends CommonOptions {
  /**
   * Any body that `fetch` accepts. Another value is sent as JSON, or as a form if the Content-Type header says
   * so. A string has no Content-Type unless you give one. Default: no body.
   */
  body?: unknown;
}

/**
 * Sends a request through Node's HTTP server to the target, in memory, so routing, middleware and the final 404
 * all run. The target is an app, a router, an `http.Server` or a `(req, res)` function. The second argument is
 * the URL or the options, and defaults to `GET /`. An error of the app does not reject the promise.
 * @throws Rejects if the response does not end within `timeoutMs`, or if a header or the body cannot be sent.
 * It also rejects for an invalid target, a server that asks for a client certificate, and a router whose major
 * version of Express is not the kit's (see `useExpress`).
 * @example const { status } = await dispatch(app, { method: 'POST', url: '/users', body: { name: 'Ada' } });
 */
export function dispatch<Body = AnyBody>(
  target: RequestListener,
  urlOrOptions?: string | DispatchOptions,
): Promise<Result<Body>>;
/** The same, for a router or an `http.Server`. Rejects if the response does not end within `timeoutMs`. */
export function dispatch<Body = AnyBody>(
  target: Target,
  urlOrOptions?: string | DispatchOptions,
): Promise<Result<Body>>;
export async function dispatch<Body>(
  target: Target,
  urlOrOptions: string | DispatchOptions = {},
): Promise<Result<Body>> {
  const options = typeof urlOrOptions === 'string' ? { url: urlOrOptions } : urlOrOptions;
  warnOfUnknown(options, 'dispatch');
  const testServer = testServerOf(target);
  if ('requestCert' in testServer.server && testServer.server.requestCert)
    throw new Error(
      "dispatch makes no TLS handshake, so it cannot test a server that asks for a client certificate. Use the kit's supertest, which can.",
    );
  const method = methodOf(options);
  const url = urlOf(options.url, options.query);
  const payload = payloadOf(options.body, headerIn(headerList(options.headers), 'content-type'));

  const exchange: Exchange = new Exchange(testServer, method, options, (req, res) => {
    const listener = testServer.listener as (...args: unknown[]) => unknown;
    if (!isApp(listener)) {
      // A real server would not catch what a bare function throws. Here that error becomes the result.
      const running = new Promise((resolve) => resolve(listener(req, res)));
      return exchange.follow(running.catch(exchange.finalNext), true);
    }
    listener(req, res, (error?: unknown) => {
      exchange.record(error);
      finalHandler()(req, res, { env: listener.get('env') as string })(error);
    });
  });
  const result = exchange.result<Body>(() => `The route for ${method} ${url}`);
  const send = async ({ type, bytes, stream }: Payload) => {
    const framing = { 'Content-Length': bytes?.length, 'Transfer-Encoding': stream && 'chunked' };
    const headers = headerList(options.headers, { 'Content-Type': type, ...framing, Host: '127.0.0.1' });
    const isChunked = headerIn(headers, 'transfer-encoding') !== undefined;
    const frame = (chunk: Buffer) => (isChunked ? chunkOf(chunk) : chunk);
    const { client } = exchange;
    if (client.destroyed) return;
    const parts = [headOf(method, url, headers)];
    if (bytes) parts.push(frame(bytes));
    client.peer.receive(Buffer.concat(parts));
    if (stream) await upload(stream, client, frame);
    if (isChunked && client.writable) client.write(LAST_CHUNK);
  };
  const sending = 'then' in payload ? payload.then(send) : send(payload);
  sending.catch((error) => exchange.fail(error));
  return result;
}

async function upload(
  stream: Required<Payload>['stream'],
  client: MemorySocket,
  frame: (chunk: Buffer) => Buffer,
) {
  let wake = () => {};
  client.on('drain', () => wake()).on('close', () => wake());
  for await (const chunk of stream) {
    if (!client.writable) return;
    const hasRoom = client.write(frame(Buffer.from(chunk)));
    if (!hasRoom) await new Promise<void>((resolve) => (wake = resolve));
  }
}
