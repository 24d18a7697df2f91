import type { Express } from 'express';
import { createServer, IncomingMessage, type RequestListener, type Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { PROBLEM_TYPE, problemOf } from '../../routes/support/problem';
import { InvalidInputError, ThinrouteError } from '../errors';

/** An HTTP server for the app that drops clients who stall. */
export class HttpServer {
  readonly server: Server;
  /** Each open connection's most recent answer. */
  private readonly answers = new Map<Socket, ServerResponse>();
  private closesConnections = false;

  constructor(app: Express, clientTimeoutMs: number) {
    const handle = batched(app);
    const options = {
      ...preparedClasses(app),
      headersTimeout: Math.min(clientTimeoutMs, 10_000),
      requestTimeout: clientTimeoutMs,
      connectionsCheckingInterval: Math.min(clientTimeoutMs / 4, 1000),
      // Longer than a balancer keeps idle connections, so that it is the one to close them.
      keepAliveTimeout: 65_000,
    };
    this.server = createServer(options, (req, res) => {
      this.answers.set(req.socket, res);
      if (this.closesConnections) res.setHeader('Connection', 'close');
      handle(req, res);
    })
      .on('connection', (socket) => socket.once('close', () => this.answers.delete(socket)))
      .on('clientError', (error, socket) => this.refuse(error, socket as Socket))
      .setTimeout(clientTimeoutMs, (socket) => this.dropUnlessWaiting(socket));
  }

  /** From now on, every answer ends its connection. */
  stopKeepingAlive(): void {
    this.closesConnections = true;
  }

  /** Waits for the answers now under way, and says whether there were any. */
  async answersEnded(): Promise<boolean> {
    const open = [...this.answers.values()].filter((res) => !res.destroyed);
    await Promise.all(open.map((res) => new Promise((resolve) => res.once('close', resolve))));
    return open.length > 0;
  }

  /** A silent connection is fine while its client waits for a job, or for the 408 of its slow request. */
  private dropUnlessWaiting(socket: Socket): void {
    const res = this.answers.get(socket);
    if (socket.writableLength > 0 || (res?.writableEnded ?? false)) socket.destroy();
  }

  /** Faults that Node.js finds before Express sees a whole request. */
  private refuse({ code }: NodeJS.ErrnoException, socket: Socket): void {
    const res = this.answers.get(socket);
    const isMidAnswer = res?.headersSent && !(res.writableFinished && res.req.complete);
    if (socket.writable && !isMidAnswer) {
      const problem = problemOf(transportError(code));
      const body = JSON.stringify(problem);
      const head = `Content-Type: ${PROBLEM_TYPE}\r\nContent-Length: ${body.length}\r\nConnection: close`;
      socket.write(`HTTP/1.1 ${problem.status} ${problem.title}\r\n${head}\r\n\r\n${body}`);
    }
    socket.destroy();
  }
}

/**
 * Handles all the requests of one turn of the event loop together. Reading, routing and writing then
 * each run many times in a row, which suits the processor's caches and wakes the client less often.
 */
function batched(handle: RequestListener): RequestListener {
  const waiting: Parameters<RequestListener>[] = [];
  const flush = () => waiting.splice(0).forEach(([req, res]) => handle(req, res));
  return (req, res) => {
    if (waiting.push([req, res]) === 1) setImmediate(flush);
  };
}

function transportError(code: string | undefined): ThinrouteError {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT')
    return new ThinrouteError('request_timeout', 'the request came too slowly');
  if (code === 'HPE_HEADER_OVERFLOW')
    return new ThinrouteError('headers_too_large', 'the URL and headers are too long');
  return new InvalidInputError('the request is not well-formed HTTP');
}

/**
 * Express sets the prototype of every request and response, which is most of its cost. With classes
 * whose prototypes already are the app's own, that step changes nothing.
 */
function preparedClasses(app: Express) {
  class Request extends IncomingMessage {}
  class Response<Incoming extends IncomingMessage = IncomingMessage> extends ServerResponse<Incoming> {}
  Object.assign(app, {
    request: Object.setPrototypeOf(Request.prototype, app.request) as unknown,
    response: Object.setPrototypeOf(Response.prototype, app.response) as unknown,
  });
  return { IncomingMessage: Request, ServerResponse: Response };
}
