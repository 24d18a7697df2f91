import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** The listeners of a connection's pipelined responses, to call if it closes before their turn. */
const queuedOn = new WeakMap<Socket, Set<() => void>>();

/** Calls `listener` when the response has been sent or its connection has closed, or at once if it already has. */
export function onResponseEnd(res: ServerResponse, listener: () => void): void {
  const { socket } = res.req;
  if (res.destroyed || socket.destroyed) return listener();
  res.once('close', listener);
  if (res.socket) return;

  // Node.js never closes a response that is still waiting for its connection.
  const queued = queuedOn.get(socket) ?? watchClose(socket);
  queued.add(listener);
  res.once('close', () => queued.delete(listener));
}

function watchClose(socket: Socket): Set<() => void> {
  const queued = new Set<() => void>();
  queuedOn.set(socket, queued);
  socket.once('close', () => queued.forEach((listener) => listener()));
  return queued;
}
