import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

/*
 * Linux buffers megabytes for a connection, and wakes the writer only when a third of them have been sent. To
 * Node.js, a slow reader therefore looks stalled for minutes. The kernel's TCP table shows that it is still reading.
 */

const CACHE_MS = 50;
let table: { text: Promise<string>; at: number } | undefined;

/** The number of bytes that the kernel has yet to deliver, or undefined if that is not available. */
export async function sendQueueOf({ localPort, remotePort }: Socket): Promise<number | undefined> {
  if (process.platform !== 'linux' || !localPort || !remotePort) return undefined;
  if (!table || performance.now() - table.at > CACHE_MS) {
    const parts = ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'latin1').catch(() => ''));
    table = { text: Promise.all(parts).then((texts) => texts.join('')), at: performance.now() };
  }
  const local = hexPort(localPort);
  const remote = hexPort(remotePort);
  // State 01 is an open connection, and 08 is one that the client has half-closed.
  const row = new RegExp(`:${local} \\w+:${remote} 0[18] (\\w+):`).exec(await table.text);
  return row ? parseInt(row[1], 16) : undefined;
}

function hexPort(port: number): string {
  return port.toString(16).toUpperCase().padStart(4, '0');
}
