import { inspect, types } from 'util';
import { textOfErrorPage } from '../express/error-page';
import { withoutExpressFrames } from '../express/modules';

const BODY_CHARACTERS = 600;

/** One request of a test, with its response and the app's errors. */
export interface SentRequest {
  method: string;
  url: string;
  response?: { status: number; text?: string; body?: unknown; isCut?: boolean; isBodyUnknown?: boolean };
  /** What the app threw or passed to `next`, in order. */
  appErrors: unknown[];
  /** The app sent it while it handled a request of the test. */
  isFromApp?: boolean;
  /** No server in this process has received it. */
  isAwaitingServer?: boolean;
}

/** The request, the start of its response, and the app's errors. */
export function reportOf(request: SentRequest): string {
  const thrown = request.appErrors.map((each) => `The app threw ${describeThrown(each)}`);
  return [(request.isFromApp ? 'From the app, ' : '') + summaryOf(request), ...thrown].join('\n\n');
}

/** Adds the report to what a test runner prints for a failed expectation. `message` stays as it is. */
export function explainFailure(error: Error, request: SentRequest): void {
  // Vitest keeps only the frames of a stack, and older runners print no cause.
  if (!isVitest()) return addToStack(error, reportOf(request));
  const cause = new Error(summaryOf(request), { cause: request.appErrors[0] });
  Object.assign(cause, { name: 'Request', stack: '' });
  if (error.cause === undefined) Reflect.set(error, 'cause', cause);
}

export function isVitest(): boolean {
  return '__vitest_worker__' in globalThis;
}

export function addToStack(error: Error, report: string): void {
  const { stack = '', message } = error;
  const framesAt = stack.indexOf('\n    at ', stack.indexOf(message) + message.length);
  const head = framesAt < 0 ? stack : stack.slice(0, framesAt);
  const frames = framesAt < 0 ? '' : stack.slice(framesAt);
  Reflect.set(error, 'stack', [head, report, `The test failed${frames}`].join('\n\n'));
}

function summaryOf({ method, url, response, appErrors }: SentRequest): string {
  const request = `${method} ${url.replace(/^\w+:\/\/(?:127\.0\.0\.1(?::\d+)?(?=\/)|[^/@]*@)/, '')}`;
  if (!response) return `${request} got no answer`;
  const statusLine = `${request} answered ${response.status}`;
  if (response.isBodyUnknown) return statusLine;
  const text = response.text ?? (Buffer.isBuffer(response.body) ? inspect(response.body) : '');
  if (text === '') return `${statusLine} with no body`;

  const page = textOfErrorPage(text);
  if (page === undefined) return `${statusLine} with the body:\n${startOf(text, response.isCut)}`;
  // The page would only repeat the error that follows.
  if (appErrors.length > 0) return `${statusLine} with Express's error page`;
  return `${statusLine} with Express's error page:\n${startOf(page)}`;
}

function startOf(whole: string, isCut = false): string {
  // Control characters in a response must not reach the terminal.
  const start = whole
    .slice(0, BODY_CHARACTERS)
    .replace(/\r\n/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
  if (isCut) return `${start.trimEnd()}… (and more)`;
  const rest = whole.length > BODY_CHARACTERS ? `… (${whole.length - BODY_CHARACTERS} more characters)` : '';
  return start.trimEnd() + rest;
}

function describeThrown(thrown: unknown): string {
  if (!types.isNativeError(thrown)) return inspect(thrown);
  const cause = types.isNativeError(thrown.cause) ? `\nwhich was caused by ${ownPartOf(thrown.cause)}` : '';
  return ownPartOf(thrown) + cause;
}

function ownPartOf({ stack, message }: Error): string {
  return withoutExpressFrames(String(stack ?? message));
}
