import { inspect, types } from 'util';

const BODY_CHARACTERS = 600;

export interface Failure {
  method: string;
  url: string;
  response?: { status: number; text?: string; body?: unknown };
  /** What the app threw or passed to `next`, in order. */
  appErrors: unknown[];
}

/** Adds the request, the answer and the app's errors to what a test runner prints. `message` stays as it is. */
export function explainFailure(error: Error, { method, url, response, appErrors }: Failure): void {
  const request = `${method} ${url.replace(/^\w+:\/\/(?:127\.0\.0\.1(?::\d+)?(?=\/)|[^/@]*@)/, '')}`;
  const summary = response
    ? `${request} answered ${response.status} ${bodyOf(response)}`
    : `${request} got no answer`;
  // Vitest keeps only the frames of a stack, and older runners print no cause.
  if ('__vitest_worker__' in globalThis) {
    const cause = Object.assign(new Error(summary, { cause: appErrors[0] }), { name: 'Request', stack: '' });
    if (error.cause === undefined) Reflect.set(error, 'cause', cause);
  } else {
    const thrown = appErrors.map((each) => `The app threw ${describe(each)}`);
    const [head, frames = ''] = splitStack(error);
    Reflect.set(error, 'stack', [head, summary, ...thrown, `The test failed${frames}`].join('\n\n'));
  }
}

function splitStack({ stack = '', message }: Error): [head: string, frames?: string] {
  const at = stack.indexOf('\n    at ', stack.indexOf(message) + message.length);
  return at < 0 ? [stack] : [stack.slice(0, at), stack.slice(at)];
}

function bodyOf({ text, body }: Required<Failure>['response']): string {
  const whole = text ?? (Buffer.isBuffer(body) ? inspect(body) : '');
  if (whole === '') return 'with no body';
  // Control characters in an answer must not reach the terminal.
  const start = whole
    .slice(0, BODY_CHARACTERS)
    .replace(/\r\n/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
  const rest = whole.length > BODY_CHARACTERS ? `… (${whole.length - BODY_CHARACTERS} more characters)` : '';
  return `with the body:\n${start.trimEnd()}${rest}`;
}

function describe(thrown: unknown): string {
  if (!types.isNativeError(thrown)) return inspect(thrown);
  const cause = types.isNativeError(thrown.cause) ? `\nwhich was caused by ${ownPartOf(thrown.cause)}` : '';
  return ownPartOf(thrown) + cause;
}

/** The stack, down to where Express called the app's function. Below that it is the same for every error. */
function ownPartOf({ stack, message }: Error): string {
  return String(stack ?? message).replace(/\n +at .*router[\\/](?:lib[\\/])?layer\.js[^]*/, '');
}
