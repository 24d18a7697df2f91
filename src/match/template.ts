import { isPlainObject, setOwn } from '../records';

export type Template = (captures: Record<string, unknown>) => unknown;

/** Compiles a case's result. Parts without a capture are handed back as they are, not copied. */
export function compileTemplate(result: unknown, captureNames: string[]): Template {
  return (captureNames.length > 0 && compilePart(result, new Set(captureNames), new Map())) || (() => result);
}

function compilePart(
  part: unknown,
  names: Set<string>,
  seen: Map<unknown, Template | undefined>,
): Template | undefined {
  if (typeof part === 'string') {
    const name = part.slice(1);
    if (!part.startsWith('$') || !names.has(name)) return undefined;
    return (captures) => (Object.hasOwn(captures, name) ? captures[name] : null);
  }
  if (!Array.isArray(part) && !isPlainObject(part)) return undefined;
  if (seen.has(part)) return seen.get(part);
  seen.set(part, undefined);

  const slots = Object.entries(part).flatMap(([key, child]) => {
    const fill = compilePart(child, names, seen);
    return fill ? [{ key, fill }] : [];
  });
  if (slots.length === 0) return undefined;
  const template: Template = (captures) => {
    const copy = (Array.isArray(part) ? part.slice() : { ...part }) as Record<string, unknown>;
    for (const { key, fill } of slots) setOwn(copy, key, fill(captures));
    return copy;
  };
  seen.set(part, template);
  return template;
}
