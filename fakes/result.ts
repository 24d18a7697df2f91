import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import { headersOf } from './header-lines';

export interface Result {
  /** `next`: nothing answered. `error`: one was passed to `next`, thrown or rejected, and not handled. */
  outcome: 'responded' | 'next' | 'error';
  status: number;
  /** As an HTTP client would see them, with names in lower case. */
  headers: IncomingHttpHeaders;
  /** The body as sent, so still compressed if it was. */
  bytes: Buffer;
  text: string;
  /** The parsed JSON, if the answer is JSON. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in supertest, so that tests can reach into it
  body: any;
  error?: unknown;
}

type Answer = Omit<Result, 'outcome' | 'error'>;

/** Reads the bytes that Node.js wrote as a client would. Before any were, gives what is set so far. */
export function readAnswer(written: Buffer, res: ServerResponse): Answer {
  const headEnd = written.indexOf('\r\n\r\n');
  if (headEnd < 0) {
    const fields = Object.entries(res.getHeaders()).flatMap(([name, value]) =>
      [value].flat().map((each) => `${name}: ${each}`),
    );
    return answerOf(res.statusCode, headersOf(fields), Buffer.alloc(0));
  }

  const [statusLine, ...lines] = written.toString('latin1', 0, headEnd).split('\r\n');
  const status = Number(statusLine.slice(9, 12));
  const rest = written.subarray(headEnd + 4);
  if (status < 200 && status !== 101) return readAnswer(rest, res);
  const headers = headersOf(lines);
  const isChunked = /chunked$/i.test(headers['transfer-encoding'] ?? '');
  return answerOf(
    status,
    headers,
    isChunked ? joinChunks(rest) : rest.subarray(0, Number(headers['content-length'] ?? Infinity)),
  );
}

function joinChunks(framed: Buffer): Buffer {
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const start = framed.indexOf('\r\n', at) + 2;
    const size = start > at ? parseInt(framed.toString('latin1', at, start), 16) : 0;
    if (!size) return Buffer.concat(chunks);
    chunks.push(framed.subarray(start, start + size));
    at = start + size + 2;
  }
}

function answerOf(status: number, headers: IncomingHttpHeaders, bytes: Buffer): Answer {
  const text = (orUndefined(() => decompress(bytes, headers['content-encoding'])) ?? bytes).toString();
  const isJson = /^[^;]*[/+]json\s*(?:;|$)/i.test(headers['content-type'] ?? '');
  return {
    status,
    headers,
    bytes,
    text,
    body: isJson ? orUndefined((): unknown => JSON.parse(text)) : undefined,
  };
}

function decompress(bytes: Buffer, encoding: string | undefined): Buffer {
  if (encoding === 'br') return brotliDecompressSync(bytes);
  return encoding === 'gzip' || encoding === 'deflate' ? unzipSync(bytes) : bytes;
}

/** A body that is not what its headers say is still a result, for the test to judge. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
