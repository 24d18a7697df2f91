import { type IncomingHttpHeaders, IncomingMessage } from 'http';
import { brotliDecompressSync, constants, unzipSync } from 'zlib';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as in supertest, so that tests can reach into it
export type AnyBody = any;

export interface Result<Body = AnyBody> {
  /**
   * `next`: nothing answered. `error`: one was passed to `next`, thrown or rejected and not handled, or a
   * client could not have read the answer. `aborted`: the client hung up, by `signal` or `until`.
   */
  outcome: 'responded' | 'next' | 'error' | 'aborted';
  status: number;
  /** As an HTTP client would see them, with names in lower case. */
  headers: IncomingHttpHeaders;
  /** The body as sent, so still compressed if it was. */
  bytes: Buffer;
  text: string;
  /** The parsed JSON, if the answer is JSON. */
  body: Body;
  /** `res.locals` at the end. */
  locals: Record<string, AnyBody>;
  /** The arguments of the last `res.render`. */
  rendered?: { view: string; options: Record<string, AnyBody> };
  error?: unknown;
}

export type Answer = Pick<Result, 'status' | 'headers' | 'bytes' | 'text' | 'body'>;

/** Reads bytes as a client would. `fault` says why it would not take them for a whole answer. */
export function readAnswer(received: Buffer, method: string): { answer?: Answer; fault?: string } {
  const headEnd = received.indexOf('\r\n\r\n');
  const [statusLine, ...lines] = received.toString('latin1', 0, Math.max(0, headEnd)).split('\r\n');
  const status = Number(/^HTTP\/1\.[01] (\d{3})/.exec(statusLine)?.[1]);
  if (!status) return { fault: received.length > 0 ? 'the answer is not HTTP' : CUT_OFF };
  const rest = received.subarray(headEnd + 4);
  if (status < 200 && status !== 101) return readAnswer(rest, method);

  const list: string[] = [];
  for (const line of lines) {
    const colon = line.indexOf(':');
    list.push(line.slice(0, colon), line.slice(colon + 1));
  }
  const headers = headersOf(list);
  const hasNoBody = method === 'HEAD' || status === 204 || status === 304;
  const { bytes, fault } = hasNoBody ? { bytes: Buffer.alloc(0), fault: undefined } : unframed(rest, headers);
  return { answer: answerOf(status, headers, bytes), fault };
}

const CUT_OFF = 'the response was cut off before its end';

function unframed(rest: Buffer, headers: IncomingHttpHeaders): { bytes: Buffer; fault?: string } {
  const { 'content-length': length, 'transfer-encoding': coding = '' } = headers;
  if (!/chunked$/i.test(coding)) {
    if (length === undefined || Number(length) === rest.length) return { bytes: rest };
    const fault = `the body has ${rest.length} bytes, but its Content-Length is ${length}`;
    return { bytes: rest.subarray(0, Number(length)), fault };
  }
  const chunks: Buffer[] = [];
  for (let at = 0; ;) {
    const start = rest.indexOf('\r\n', at) + 2;
    const size = start > at ? parseInt(rest.toString('latin1', at, start), 16) : NaN;
    if (size === 0) {
      const fault = length && 'the answer is chunked, but also has a Content-Length';
      return { bytes: Buffer.concat(chunks), fault };
    }
    if (!(size > 0)) return { bytes: Buffer.concat(chunks), fault: CUT_OFF };
    chunks.push(rest.subarray(start, start + size));
    at = start + size + 2;
  }
}

/** The method that Node's parser calls, so that repeated headers are joined by Node's own rules. */
const { _addHeaderLine } = IncomingMessage.prototype as unknown as {
  _addHeaderLine: (this: object, name: string, value: string, headers: IncomingHttpHeaders) => void;
};

/** Takes names and values in turn. */
export function headersOf(list: string[]): IncomingHttpHeaders {
  const headers: IncomingHttpHeaders = {};
  for (let i = 0; i < list.length; i += 2) _addHeaderLine.call({}, list[i], list[i + 1].trim(), headers);
  // The array is copied: Node made it in another realm than Jest's, which a strict comparison would notice.
  if (headers['set-cookie']) headers['set-cookie'] = [...headers['set-cookie']];
  return headers;
}

export function answerOf(
  status: number,
  headers: IncomingHttpHeaders,
  bytes: Buffer = Buffer.alloc(0),
): Answer {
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

/** Also gives what there is of a stream that has not ended. */
function decompress(bytes: Buffer, encoding: string | undefined): Buffer {
  if (encoding === 'br')
    return brotliDecompressSync(bytes, { finishFlush: constants.BROTLI_OPERATION_FLUSH });
  const isZipped = encoding === 'gzip' || encoding === 'deflate';
  return isZipped ? unzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }) : bytes;
}

/** A body that is not what its headers say is still a result, for the test to judge. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
