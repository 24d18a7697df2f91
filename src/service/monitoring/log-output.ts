import { wait, waitAtMost } from '../real-time';

const MAX_UNWRITTEN_CHARACTERS = 2 ** 20;
const FLUSH_TIMEOUT_MS = 250;

const ignore = () => {};

/** Standard output for the logger. When it is full or stalled, lines are dropped and counted. */
export class LogOutput {
  dropped = 0;
  private lines: string[] = [];
  private unwritten = 0;

  write(line: string): void {
    if (this.unwritten > MAX_UNWRITTEN_CHARACTERS) {
      this.dropped++;
      return;
    }
    this.unwritten += line.length;
    this.lines.push(line);
    if (this.lines.length === 1) setImmediate(() => void this.flush());
  }

  /** Writes the last lines, but does not wait long for a reader that has stalled. */
  async close(): Promise<void> {
    // The pause lets the requests that have just ended log their lines.
    await wait(5);
    if (this.unwritten === 0) return;
    await waitAtMost(FLUSH_TIMEOUT_MS, this.flush());
  }

  /** Resolves when all lines so far are written or lost. With a stalled reader, it never does. */
  private flush(): Promise<void> {
    const text = this.lines.join('');
    const count = this.lines.length;
    this.lines = [];
    return new Promise((resolve) => {
      process.stdout.write(text, (error) => {
        this.unwritten -= text.length;
        if (error) this.dropped += count;
        // The stream is about to emit the same error, which would end the process.
        if (error && !process.stdout.listeners('error').includes(ignore)) process.stdout.on('error', ignore);
        resolve();
      });
    });
  }
}
