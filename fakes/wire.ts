import { Duplex } from 'node:stream';
import { soon } from './real-time';

const BYTES_PER_TURN = 64 * 1024;

/** Stands where the socket would, and keeps what is written to it. */
export class Wire extends Duplex {
  readonly remoteAddress = '127.0.0.1';
  readonly remoteFamily = 'IPv4';
  readonly remotePort = 49_152;
  readonly localAddress = '127.0.0.1';
  readonly localPort = 80;
  private readonly chunks: Buffer[] = [];
  private sinceLastTurn = 0;

  get written(): Buffer {
    return Buffer.concat(this.chunks);
  }

  override _read(): void {}

  /** Like a socket, it takes only so much at once, so a writer meets back-pressure and timers still run. */
  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    // Copied, because a writer may fill the same buffer again.
    this.chunks.push(Buffer.from(chunk));
    if ((this.sinceLastTurn += chunk.length + 64) < BYTES_PER_TURN) return done();
    this.sinceLastTurn = 0;
    soon(done);
  }

  address() {
    return { address: this.localAddress, family: this.remoteFamily, port: this.localPort };
  }

  setTimeout(): this {
    return this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }
}
