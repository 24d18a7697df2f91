import type { Express } from 'express';
import { createServer, IncomingMessage, type RequestListener, type Server, ServerResponse } from 'node:http';
import { InvalidInputError, ThinrouteError } from '../../errors';
import type { ErrorFormatter } from '../errors/error-handler';
import { Connection } from './connection';

/** The app's HTTP server. It disconnects clients that stall. */
export class HttpServer {
  readonly server: Server;
  private readonly connections = new Map<object, Connection>();
  private closesConnections = false;

  constructor(
    app: Express,
    settings: { clientTimeoutMs: number; maxConnections: number },
    formatError: ErrorFormatter,
  ) {
    const { clientTimeoutMs, maxConnections } = settings;
    const { connections } = this;
    const handle = batched(app);
    const options = {
      ...preparedClasses(app),
      headersTimeout: Math.min(clientTimeoutMs, 10_000),
      requestTimeout: clientTimeoutMs,
      connectionsCheckingInterval: Math.min(Math.ceil(clientTimeoutMs / 4), 1000),
      // Longer than a load balancer's idle timeout, so that the load balancer closes idle connections first.
      keepAliveTimeout: 65_000,
    };
    this.server = createServer(options, (req, res) => {
      if (this.closesConnections) res.setHeader('Connection', 'close');
      connections.get(req.socket)?.enqueue(res, () => handle(req, res));
    });
    this.server.on('checkContinue', (req, res) => {
      continueWhenRead(req, res);
      this.server.emit('request', req, res);
    });
    this.server.on('connection', (socket) => {
      connections.set(socket, new Connection(socket));
      socket.once('close', () => connections.delete(socket));
    });
    this.server.on('clientError', ({ code }: NodeJS.ErrnoException, socket) => {
      connections.get(socket)?.respondWithError(transportError(code), formatError);
    });
    this.server.setTimeout(clientTimeoutMs / 2, (socket) => void connections.get(socket)?.onIdle());
    // Without httpAllowHalfOpen, Node.js drops a request whose client has finished sending.
    Object.assign(this.server, { maxConnections, httpAllowHalfOpen: true });
  }

  /** Frees memory by closing the connections whose clients have stopped reading a large response. */
  dropStalledReaders(): void {
    for (const connection of this.connections.values()) void connection.dropIfStalled();
  }

  endEventStreams(): void {
    for (const connection of this.connections.values()) connection.endEventStream();
  }

  /** Makes every later response close its connection. */
  stopKeepingAlive(): void {
    this.closesConnections = true;
  }

  /** Waits for the responses in progress, and returns whether there were any. */
  async waitForResponses(): Promise<boolean> {
    const open = [...this.connections.values()].flatMap(({ responses }) => [...responses].slice(0, 1));
    await Promise.all(open.map((res) => new Promise((resolve) => res.once('close', resolve))));
    return open.length > 0;
  }

  close(): void {
    for (const connection of this.connections.values()) connection.close();
    this.server.close();
  }
}

/**
 * Handles all the requests of one event-loop turn in a batch. Reading, routing and writing then each run many times
 * in a row, which makes better use of the CPU caches and wakes the client less often.
 */
function batched(handle: RequestListener): RequestListener {
  const waiting: Parameters<RequestListener>[] = [];
  const flush = () => {
    for (const [req, res] of waiting.splice(0)) if (!res.headersSent) handle(req, res);
  };
  return (req, res) => {
    waiting.push([req, res]);
    if (waiting.length === 1) setImmediate(flush);
  };
}

/** Sends `100 Continue` only when something starts to read the body. */
function continueWhenRead(req: IncomingMessage, res: ServerResponse): void {
  const onRead = () => {
    req.off('resume', onRead).off('newListener', onListener);
    if (!res.headersSent) res.writeContinue();
  };
  // `for await` listens for this event, and does not resume the stream.
  const onListener = (event: string) => {
    if (event === 'readable') onRead();
  };
  req.on('resume', onRead).on('newListener', onListener);
}

function transportError(code: string | undefined): ThinrouteError {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new ThinrouteError('request_timeout', 'the request came too slowly');
  if (code === 'HPE_HEADER_OVERFLOW')
    return new ThinrouteError('headers_too_large', 'the URL and headers are too long');
  return new InvalidInputError('the request is not well-formed HTTP');
}

/**
 * Express sets the prototype of every request and response, which is most of its overhead. Instances of these classes
 * already have the app's prototypes, so that step becomes a no-op.
 */
function preparedClasses(app: Express) {
  class Request extends IncomingMessage {}
  class Response<Incoming extends IncomingMessage = IncomingMessage> extends ServerResponse<Incoming> {}
  Object.setPrototypeOf(Request.prototype, app.request);
  Object.setPrototypeOf(Response.prototype, app.response);
  Object.assign(app, { request: Request.prototype, response: Response.prototype });
  return { IncomingMessage: Request, ServerResponse: Response };
}
