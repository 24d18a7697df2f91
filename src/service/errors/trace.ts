/** Causes may go round in a circle. */
const MOST_CAUSES = 5;

interface Thrown {
  name?: unknown;
  code?: unknown;
  status?: unknown;
  statusCode?: unknown;
  message?: unknown;
  stack?: unknown;
  cause?: unknown;
  errors?: unknown;
}

/**
 * What the log says of an error: its kind, its stack frames and its causes. A message may quote the request, so it
 * is there only if asked for. The other members never are, since an HTTP client's hold its keys.
 */
export function traceOf(error: unknown, withMessages: boolean, depth = 0): object {
  const isObject = Object(error) === error;
  const thrown: Thrown = isObject ? (error as Thrown) : { name: typeof error, message: String(error) };
  const { cause, errors } = thrown;
  const message = textOf(thrown.message);
  const stack = textOf(thrown.stack)?.replace(message ?? '', '');
  const traceOfInner = (inner: unknown) =>
    depth < MOST_CAUSES ? traceOf(inner, withMessages, depth + 1) : undefined;
  return {
    name: textOf(thrown.name),
    code: textOf(thrown.code),
    status: textOf(thrown.status ?? thrown.statusCode),
    message: withMessages ? message : undefined,
    frames: stack?.match(/(?<=^ {4}at ).*/gm) ?? undefined,
    cause: cause === undefined ? undefined : traceOfInner(cause),
    errors:
      thrown.name === 'AggregateError' && Array.isArray(errors)
        ? errors.slice(0, MOST_CAUSES).map(traceOfInner)
        : undefined,
  };
}

function textOf(member: unknown): string | undefined {
  return typeof member === 'string' || typeof member === 'number' ? String(member) : undefined;
}
