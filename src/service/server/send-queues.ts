import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

/*
 * Linux holds megabytes for a connection, and wakes the writer only when a third of them have gone. To
 * Node.js, a slow reader therefore looks stalled for minutes. The kernel's own table shows it reading.
 */

const FRESH_MS = 50;
let table: { text: Promise<string>; at: number } | undefined;

/** The bytes that the kernel has yet to deliver, or undefined where it does not say. */
export async function sendQueueOf({ localPort, remotePort }: Socket): Promise<number | undefined> {
  if (process.platform !== 'linux' || !localPort || !remotePort) return undefined;
  if (!table || performance.now() - table.at > FRESH_MS) {
    const parts = ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'latin1').catch(() => ''));
    table = { text: Promise.all(parts).then((texts) => texts.join('')), at: performance.now() };
  }
  const local = asInTable(localPort);
  const remote = asInTable(remotePort);
  // State 01 is an open connection, and 08 one whose client has closed its sending half.
  const row = new RegExp(`:${local} \\w+:${remote} 0[18] (\\w+):`).exec(await table.text);
  return row ? parseInt(row[1], 16) : undefined;
}

function asInTable(port: number): string {
  return port.toString(16).toUpperCase().padStart(4, '0');
}
