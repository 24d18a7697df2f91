import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { classifyError } from '../errors/classify';
import type { ErrorFormatter } from '../errors/error-handler';
import { CORE_STATUSES } from '../errors/statuses';
import { cutOff } from '../output/cut-off';
import type { ThinrouteError } from '../../errors';
import { sendQueueOf } from './send-queues';

const MAX_PIPELINED = 256;
const PROBE_MS = 100;
const LARGE_RESPONSE_BYTES = 256 * 1024;
const STALL_MS = 3500;

/** One client's connection. It handles a client that stalls, disconnects or sends malformed HTTP. */
export class Connection {
  /** The responses that are not yet fully sent, oldest first. */
  readonly responses = new Set<ServerResponse>();
  private latest: ServerResponse | undefined;
  /** The event stream that has been ended. `writableEnded` is no guide, because compression middleware delays it. */
  private endedStream: ServerResponse | undefined;
  private progress = { text: '', at: 0 };

  constructor(private readonly socket: Socket) {
    socket.once('end', () => this.probe());
  }

  /** Starts pipelined requests one at a time, so that a connection buffers only one response. */
  enqueue(res: ServerResponse, start: () => void): void {
    this.latest = res;
    this.responses.add(res);
    if (this.responses.size > MAX_PIPELINED) {
      this.socket.destroy();
      return;
    }
    res.once('close', () => this.responses.delete(res));
    if (res.socket) start();
    else res.once('socket', start);
  }

  close(): void {
    const [res] = this.responses;
    if (res) cutOff(res);
    this.socket.destroy();
  }

  /** A stream of server-sent events never ends by itself. Ending it makes its client reconnect. */
  endEventStream(): void {
    const [res] = this.responses;
    if (!res || !isEventStream(res) || res === this.endedStream) return;
    this.endedStream = res;
    // The action may write once more before it sees the response close.
    res.on('error', () => {}).end();
  }

  /**
   * Called when the socket has been idle for half the timeout. The connection stays open if the client is
   * waiting for a job, or is still reading, however slowly.
   */
  async onIdle(): Promise<void> {
    const { socket } = this;
    if (socket.writableLength === 0) {
      if (this.latest?.writableEnded) socket.destroy();
      return;
    }
    // The whole timeout is two such periods. The margin allows for timers that fire early.
    if ((await this.stalledMs()) > 1.5 * socket.timeout!) this.close();
    else socket.setTimeout(socket.timeout!);
  }

  /** Responds to an error that Node.js detected before Express had a complete request, and closes the socket. */
  respondWithError(error: ThinrouteError, format: ErrorFormatter): void {
    const { socket, latest: res } = this;
    const { problem } = classifyError(error, CORE_STATUSES);
    const formatted = format(problem, error);
    const body = JSON.stringify(formatted.body);
    const headers = {
      'Content-Type': formatted.type,
      'Content-Length': Buffer.byteLength(body),
      Connection: 'close',
    };
    const isBetweenRequests = !res || (res.writableFinished && res.req.complete);
    if (socket.writable && isBetweenRequests) {
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`HTTP/1.1 ${problem.status} ${problem.title}\r\n${lines.join('')}\r\n${body}`);
    } else if (socket.writable && res && !res.headersSent) {
      // The error goes through the response, so that the log has the status that was sent.
      res.writeHead(problem.status, headers).end(body);
    }
    socket.destroy();
  }

  /**
   * Closes the connection if it buffers a large response that the client has stopped reading. Called about once a
   * second while memory is low. A streamed list never buffers that much, because it releases its pages.
   */
  async dropIfStalled(): Promise<void> {
    if (this.socket.writableLength <= LARGE_RESPONSE_BYTES) return;
    const stalledMs = await this.stalledMs();
    if (stalledMs > STALL_MS) this.close();
  }

  /** How long the client has read nothing, measured from the last call that saw progress. */
  private async stalledMs(): Promise<number> {
    const { socket } = this;
    const progress = `${socket.bytesWritten} ${socket.writableLength} ${await sendQueueOf(socket)}`;
    if (progress !== this.progress.text) this.progress = { text: progress, at: performance.now() };
    return performance.now() - this.progress.at;
  }

  /**
   * A half-closed connection looks the same as a disconnected one until something is written to it. So this sends an
   * interim response (102). If the client has disconnected, the connection is reset, and a later empty write reports
   * that. HTTP/1.0 has no interim responses.
   */
  private probe(): void {
    const { socket } = this;
    const [res] = this.responses;
    // An idle event stream would not notice the disconnect for a long time, and its clients never half-close.
    if (res && isEventStream(res)) return void socket.destroy();
    if (!res || res.req.httpVersion === '1.0') return;
    let hasProbed = false;
    const timer = setInterval(() => {
      if (isEventStream(res)) socket.destroy();
      if (res.headersSent || !socket.writable) clearInterval(timer);
      else if (hasProbed) socket.write('');
      else res.writeProcessing();
      hasProbed = true;
    }, PROBE_MS);
  }
}

function isEventStream(res: ServerResponse): boolean {
  return /^text\/event-stream\b/i.test(String(res.getHeader('Content-Type')));
}
