import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { cutOff, PROBLEM_TYPE, problemOf } from '../../../routes/support/problem';
import type { ThinrouteError } from '../../errors';
import { sendQueueOf } from './send-queues';

const MOST_PIPELINED = 256;
const PROBE_MS = 50;

/** One client's connection, and what to do when that client stalls, leaves or sends nonsense. */
export class Connection {
  /** The answers that are not yet sent, oldest first. */
  readonly answers = new Set<ServerResponse>();
  private latest: ServerResponse | undefined;
  private progress = '';
  private stalls = 0;

  constructor(private readonly socket: Socket) {
    socket.once('end', () => this.probe());
  }

  /** Pipelined requests start one after another, so that a connection holds one answer at a time. */
  enqueue(res: ServerResponse, start: () => void): void {
    this.latest = res;
    if (this.answers.add(res).size > MOST_PIPELINED) return void this.socket.destroy();
    res.once('close', () => this.answers.delete(res));
    if (res.socket) start();
    else res.once('socket', start);
  }

  close(): void {
    const [res] = this.answers;
    if (res) cutOff(res);
    this.socket.destroy();
  }

  /**
   * Called after each silence of half the timeout. That is fine while the client waits for a job, or
   * still reads, however slowly.
   */
  async onSilence(): Promise<void> {
    const { socket } = this;
    if (socket.writableLength === 0) return void (this.latest?.writableEnded && socket.destroy());
    const progress = `${socket.bytesWritten} ${socket.writableLength} ${await sendQueueOf(socket)}`;
    this.stalls = progress === this.progress ? this.stalls + 1 : 0;
    this.progress = progress;
    if (this.stalls === 2) this.close();
    else socket.setTimeout(socket.timeout!);
  }

  /** Answers a fault that Node.js found before Express saw a whole request. */
  refuse(error: ThinrouteError): void {
    const { socket, latest: res } = this;
    const problem = problemOf(error);
    const body = JSON.stringify(problem);
    const headers = { 'Content-Type': PROBLEM_TYPE, 'Content-Length': body.length, Connection: 'close' };
    const isBetweenRequests = !res || (res.writableFinished && res.req.complete);
    if (socket.writable && isBetweenRequests) {
      const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
      socket.write(`HTTP/1.1 ${problem.status} ${problem.title}\r\n${lines.join('')}\r\n${body}`);
    } else if (socket.writable && res && !res.headersSent) {
      // Through the response, so that the log has the status that was sent.
      res.writeHead(problem.status, headers).end(body);
    }
    socket.destroy();
  }

  /**
   * A client that has closed its sending half looks like one that has left, until something is written to
   * it. So the answer's first letter goes out early: a client that has left resets the connection.
   */
  private probe(): void {
    const { socket } = this;
    const [res] = this.answers;
    if (!res) return;
    const timer = setInterval(() => {
      if (res.headersSent || !socket.writable) return clearInterval(timer);
      socket.write(Object.hasOwn(socket, 'write') ? '' : 'H');
      if (!Object.hasOwn(socket, 'write')) skipFirstLetter(socket);
    }, PROBE_MS);
  }
}

/** Node.js writes an answer's head as the start of one string. */
function skipFirstLetter(socket: Socket): void {
  const write = socket.write.bind(socket) as (...args: unknown[]) => boolean;
  socket.write = (text: string | Uint8Array, ...rest: unknown[]) => {
    if (text !== '') Reflect.deleteProperty(socket, 'write');
    return write(text.slice(1), ...rest);
  };
}
