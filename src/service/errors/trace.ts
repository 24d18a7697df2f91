/** A chain of causes may be circular. */
const MAX_CAUSES = 5;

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
 * The parts of an error that are logged: its name, code, status, stack frames and causes. The message may quote the
 * request, so it is included only with `withMessages`. Other properties are never included, because those of an HTTP
 * client's error contain its credentials.
 */
export function traceOf(error: unknown, withMessages: boolean, depth = 0): object {
  const isObject = Object(error) === error;
  const thrown: Thrown = isObject ? (error as Thrown) : { name: typeof error, message: String(error) };
  const { cause, errors } = thrown;
  const message = textOf(thrown.message);
  const stack = textOf(thrown.stack)?.replace(message ?? '', '');
  const traceOfInner = (inner: unknown) =>
    depth < MAX_CAUSES ? traceOf(inner, withMessages, depth + 1) : undefined;
  return {
    name: textOf(thrown.name),
    code: textOf(thrown.code),
    status: textOf(thrown.status ?? thrown.statusCode),
    message: withMessages ? message : undefined,
    frames: stack?.match(/(?<=^ {4}at ).*/gm) ?? undefined,
    cause: cause === undefined ? undefined : traceOfInner(cause),
    errors:
      thrown.name === 'AggregateError' && Array.isArray(errors)
        ? errors.slice(0, MAX_CAUSES).map(traceOfInner)
        : undefined,
  };
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
