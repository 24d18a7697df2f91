import type { ServerResponse } from 'node:http';

/** Aborts a response so that the client cannot mistake it for a complete one. HTTP/1.0 needs a TCP reset for that. */
export function cutOff(res: ServerResponse): void {
  try {
    if (res.req.httpVersion === '1.0' && !res.writableEnded) res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset. A TLS socket or a pipe throws.
  }
  res.destroy();
}
