import type { ServerResponse } from 'node:http';

/** Ends a response so that it cannot pass for a whole one. Under HTTP/1.0, only a reset shows that. */
export function cutOff(res: ServerResponse): void {
  try {
    if (res.req.httpVersion === '1.0' && !res.writableEnded) res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset. A TLS socket or a pipe throws.
  }
  res.destroy();
}
