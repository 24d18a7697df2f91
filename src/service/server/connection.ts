import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { classify } from '../errors/classify';
import type { ErrorFormatter } from '../errors/error-handler';
import { CORE_STATUSES } from '../errors/statuses';
import { cutOff } from '../output/cut-off';
import type { ThinrouteError } from '../../errors';
import { sendQueueOf } from './send-queues';

const MOST_PIPELINED = 256;
const PROBE_MS = 100;
const LARGE_ANSWER_BYTES = 256 * 1024;
const STALL_MS = 3500;

/** One client's connection, and what to do when that client stalls, leaves or sends nonsense. */
export class Connection {
  /** The answers that are not yet sent, oldest first. */
  readonly answers = new Set<ServerResponse>();
  private latest: ServerResponse | undefined;
  /** Middleware such as compression delays `writableEnded`, so that cannot tell. */
  private endedStream: ServerResponse | undefined;
  private progress = { text: '', at: 0 };

  constructor(private readonly socket: Socket) {
    socket.once('end', () => this.probe());
  }

  /** Pipelined requests start one after another, so that a connection holds one answer at a time. */
  enqueue(res: ServerResponse, start: () => void): void {
    this.latest = res;
    this.answers.add(res);
    if (this.answers.size > MOST_PIPELINED) {
      this.socket.destroy();
      return;
    }
    res.once('close', () => this.answers.delete(res));
    if (res.socket) start();
    else res.once('socket', start);
  }

  close(): void {
    const [res] = this.answers;
    if (res) cutOff(res);
    this.socket.destroy();
  }

  /** A stream of server-sent events never ends by itself. Ending it makes its client connect again. */
  endEventStream(): void {
    const [res] = this.answers;
    if (!res || !isEventStream(res) || res === this.endedStream) return;
    this.endedStream = res;
    // The action may write once more before it sees the response close.
    res.on('error', () => {}).end();
  }

  /**
   * Called when the socket has been idle for half the timeout. The connection stays open if the client is
   * waiting for a job, or is still reading, however slowly.
   */
  async onSilence(): Promise<void> {
    const { socket } = this;
    if (socket.writableLength === 0) {
      if (this.latest?.writableEnded) socket.destroy();
      return;
    }
    // The whole timeout is two such periods. The margin allows for timers that fire early.
    if ((await this.stalledMs()) > 1.5 * socket.timeout!) this.close();
    else socket.setTimeout(socket.timeout!);
  }

  /** Answers a fault that Node.js found before Express saw a whole request. */
  refuse(error: ThinrouteError, format: ErrorFormatter): void {
    const { socket, latest: res } = this;
    const { problem } = classify(error, CORE_STATUSES);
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
   * Closes the connection if it holds a large answer that the client has stopped reading. Called about once a
   * second while memory is short. A stream never holds so much, since it gives its pages back.
   */
  async dropIfStalled(): Promise<void> {
    if (this.socket.writableLength <= LARGE_ANSWER_BYTES) return;
    const stalledMs = await this.stalledMs();
    if (stalledMs > STALL_MS) this.close();
  }

  /** For how long the client has taken nothing, as far as earlier calls have seen. */
  private async stalledMs(): Promise<number> {
    const { socket } = this;
    const progress = `${socket.bytesWritten} ${socket.writableLength} ${await sendQueueOf(socket)}`;
    if (progress !== this.progress.text) this.progress = { text: progress, at: performance.now() };
    return performance.now() - this.progress.at;
  }

  /**
   * A client that has closed its sending half looks like one that has left, until something is written to
   * it. So it gets an interim answer: a client that has left resets the connection, and a later empty write
   * reports that. HTTP/1.0 has no interim answers.
   */
  private probe(): void {
    const { socket } = this;
    const [res] = this.answers;
    // A quiet stream would not notice for a long time, and no client of one closes only its sending half.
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
