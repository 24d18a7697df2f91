import { Duplex } from 'stream';
import { realClearTimeout, realSetTimeout, realSetImmediate } from './real-time';

const BYTES_IN_FLIGHT = 64 * 1024;
const FIRST_CLIENT_PORT = 49_152;

let connections = 0;

/**
 * One end of a connection in memory. As with TCP, what is written arrives in a later turn of the event
 * loop, a fast writer is held back, and what was written before a close still arrives.
 */
export class MemorySocket extends Duplex {
  remoteAddress = '127.0.0.1';
  remoteFamily = 'IPv4';
  remotePort = FIRST_CLIENT_PORT;
  localFamily = 'IPv4';
  localAddress = '127.0.0.1';
  localPort = 80;
  bytesRead = 0;
  bytesWritten = 0;
  readonly connecting = false;
  readonly pending = false;
  encrypted?: true;
  timeout?: number;
  peer!: MemorySocket;
  private outbox: Buffer[] = [];
  private isDeliveryDue = false;
  private isPeerFull = false;
  private hasEnded = false;
  private resumeWriter: (() => void) | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  static pair(): [client: MemorySocket, server: MemorySocket] {
    const client = new MemorySocket();
    const server = new MemorySocket();
    client.allowHalfOpen = false;
    client.localPort = FIRST_CLIENT_PORT + (connections % (2 ** 16 - FIRST_CLIENT_PORT));
    connections++;
    server.remotePort = client.localPort;
    client.peer = server;
    server.peer = client;
    return [client, server];
  }

  /** Receives bytes synchronously. Returns whether there is room for more. */
  receive(bytes: Buffer): boolean {
    this.bytesRead += bytes.length;
    this.idleTimer?.refresh();
    return this.push(bytes);
  }

  override _read(): void {
    if (!this.peer.isPeerFull) return;
    this.peer.isPeerFull = false;
    this.peer.deliverSoon();
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    // Copied, because a writer may fill the same buffer again.
    this.outbox.push(Buffer.from(chunk));
    this.bytesWritten += chunk.length;
    this.idleTimer?.refresh();
    this.deliverSoon();
    // Each chunk counts as 64 more bytes, so that a loop that writes empty chunks is also paused and lets
    // timers run.
    if (this.bytesWritten - this.peer.bytesRead + 64 * this.outbox.length < BYTES_IN_FLIGHT) done();
    else this.resumeWriter = done;
  }

  override _final(done: () => void): void {
    this.sendEnd();
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    realClearTimeout(this.idleTimer);
    if (!this.peer.destroyed) {
      this.sendEnd();
      this._read();
    }
    done(error);
  }

  setTimeout(ms: number, onTimeout?: () => void): this {
    realClearTimeout(this.idleTimer);
    this.timeout = ms;
    const isOn = ms > 0;
    this.idleTimer =
      isOn && !this.destroyed ? realSetTimeout(() => this.emit('timeout'), ms).unref() : undefined;
    if (onTimeout && isOn) this.once('timeout', onTimeout);
    else if (onTimeout) this.off('timeout', onTimeout);
    return this;
  }

  get readyState(): string {
    if (this.readable) return this.writable ? 'open' : 'readOnly';
    return this.writable ? 'writeOnly' : 'closed';
  }

  address() {
    return { address: this.localAddress, family: this.localFamily, port: this.localPort };
  }

  resetAndDestroy(): this {
    this.peer.destroy(Object.assign(new Error('read ECONNRESET'), { code: 'ECONNRESET' }));
    return this.destroy();
  }

  private sendEnd(): void {
    this.hasEnded = true;
    this.deliverSoon();
  }

  private deliverSoon(): void {
    if (this.isDeliveryDue || this.isPeerFull) return;
    this.isDeliveryDue = true;
    realSetImmediate(() => this.deliver());
  }

  private deliver(): void {
    const { peer, resumeWriter, hasEnded } = this;
    const bytes = Buffer.concat(this.outbox.splice(0));
    this.isDeliveryDue = false;
    this.resumeWriter = undefined;
    if (peer.destroyed) {
      // As with TCP, a sender learns that the connection is closed when it writes to it.
      if (bytes.length > 0) this.destroy();
      return;
    }
    if (bytes.length > 0) this.isPeerFull = !peer.receive(bytes);
    if (hasEnded) peer.push(null);
    resumeWriter?.();
  }
}

for (const name of ['setNoDelay', 'setKeepAlive', 'ref', 'unref']) {
  Reflect.set(MemorySocket.prototype, name, function (this: MemorySocket) {
    return this;
  });
}
