import { type IncomingHttpHeaders, IncomingMessage } from 'http';
import { brotliDecompressSync, constants, unzipSync } from 'zlib';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in supertest, so that tests can reach into it
export type AnyBody = any;

/** What a client would have received, and what happened in the app. `Body` is the type of the parsed JSON. */
export interface Result<Body = AnyBody> {
  /**
   * - `responded`: the app sent a response.
   * - `next`: every handler passed the request on without responding.
   * - `error`: an error was thrown, rejected or passed to `next` and nothing handled it, or the response was
   *   malformed, as with a wrong Content-Length.
   * - `aborted`: the client disconnected because of `signal` or `until`.
   */
  outcome: 'responded' | 'next' | 'error' | 'aborted';
  /**
   * The response's status. If nothing was sent, it is the status that Express would give the error for `error`,
   * `res.statusCode` for `next`, and 0 for `aborted`.
   */
  status: number;
  /** The response's headers as an HTTP client sees them, with names in lower case. */
  headers: IncomingHttpHeaders;
  /** The body as it was sent, without decompression. */
  bytes: Buffer;
  /** The body, decompressed and decoded as UTF-8. */
  text: string;
  /** The parsed body. It is undefined unless the response has a JSON content type and is valid JSON. */
  body: Body;
  /** A copy of `res.locals` as it was when the request finished. */
  locals: Record<string, AnyBody>;
  /** The arguments of the last `res.render`. */
  rendered?: { view: string; options: Record<string, AnyBody> };
  /** The error, if the outcome is `error`. */
  error?: unknown;
}

export type ClientResponse = Pick<Result, 'status' | 'headers' | 'bytes' | 'text' | 'body'>;

/** Parses a response as a client would. `problem` says why the bytes are not a complete, valid response. */
export function parseResponse(
  received: Buffer,
  method: string,
): { response?: ClientResponse; problem?: string } {
  const headEnd = received.indexOf('\r\n\r\n');
  const [statusLine, ...lines] = received.toString('latin1', 0, Math.max(0, headEnd)).split('\r\n');
  const status = Number(/^HTTP\/1\.[01] (\d{3})/.exec(statusLine)?.[1]);
  if (!status) return { problem: received.length > 0 ? 'the answer is not HTTP' : CUT_OFF };
  const rest = received.subarray(headEnd + 4);
  if (status < 200 && status !== 101) return parseResponse(rest, method);

  const list: string[] = [];
  for (const line of lines) {
    const colon = line.indexOf(':');
    list.push(line.slice(0, colon), line.slice(colon + 1));
  }
  const headers = headersOf(list);
  const hasNoBody = method === 'HEAD' || status === 204 || status === 304;
  const { bytes, problem } = hasNoBody
    ? { bytes: Buffer.alloc(0), problem: undefined }
    : unframed(rest, headers);
  return { response: clientResponseOf(status, headers, bytes), problem };
}

const CUT_OFF = 'the response was cut off before its end';

function unframed(rest: Buffer, headers: IncomingHttpHeaders): { bytes: Buffer; problem?: string } {
  const { 'content-length': length, 'transfer-encoding': coding = '' } = headers;
  if (!/chunked$/i.test(coding)) {
    if (length === undefined || Number(length) === rest.length) return { bytes: rest };
    const problem = `the body has ${rest.length} bytes, but its Content-Length is ${length}`;
    return { bytes: rest.subarray(0, Number(length)), problem };
  }
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const start = rest.indexOf('\r\n', at) + 2;
    const size = start > at ? parseInt(rest.toString('latin1', at, start), 16) : NaN;
    if (size === 0) {
      const problem = length && 'the answer is chunked, but also has a Content-Length';
      return { bytes: Buffer.concat(chunks), problem };
    }
    if (!(size > 0)) return { bytes: Buffer.concat(chunks), problem: CUT_OFF };
    chunks.push(rest.subarray(start, start + size));
    at = start + size + 2;
  }
}

/** The method that Node's parser calls, so that repeated headers are joined by Node's own rules. */
const { _addHeaderLine } = IncomingMessage.prototype as unknown as {
  _addHeaderLine: (this: object, name: string, value: string, headers: IncomingHttpHeaders) => void;
};

/** `list` alternates names and values, as `rawHeaders` does. */
export function headersOf(list: string[]): IncomingHttpHeaders {
  const headers: IncomingHttpHeaders = {};
  for (let i = 0; i < list.length; i += 2) _addHeaderLine.call({}, list[i], list[i + 1].trim(), headers);
  // The array is copied: Node made it in another realm than Jest's, which a strict comparison would notice.
  if (headers['set-cookie']) headers['set-cookie'] = [...headers['set-cookie']];
  return headers;
}

export function clientResponseOf(
  status: number,
  headers: IncomingHttpHeaders,
  bytes: Buffer = Buffer.alloc(0),
): ClientResponse {
  const decompressed = orUndefined(() => decompress(bytes, headers['content-encoding']));
  const text = (decompressed ?? bytes).toString();
  const isJson = /^[^;]*[/+]json\s*(?:;|$)/i.test(headers['content-type'] ?? '');
  return {
    status,
    headers,
    bytes,
    text,
    body: isJson ? orUndefined((): unknown => JSON.parse(text)) : undefined,
  };
}

/** Also decompresses the start of a stream that has not ended. */
function decompress(bytes: Buffer, encoding: string | undefined): Buffer {
  if (encoding === 'br')
    return brotliDecompressSync(bytes, { finishFlush: constants.BROTLI_OPERATION_FLUSH });
  const isZipped = encoding === 'gzip' || encoding === 'deflate';
  return isZipped ? unzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes;
}

/** A body that does not match its headers still gives a result, so that the test can assert on it. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
