import { isPlainObject, setOwn } from '../common/records';
import type { SizeLimiter } from './syntax/location';

export type Template = (captures: Record<string, unknown>) => unknown;

const NOTHING_USED = { template: undefined, used: new Set<string>() };

/**
 * Compiles a case's result, and says which captures it uses. There is no template if it uses none. Parts
 * without a capture are handed back as they are, not copied.
 */
export function compileTemplate(result: unknown, captureNames: string[], limiter: SizeLimiter) {
  if (captureNames.length === 0) return NOTHING_USED;
  const used = new Set<string>();
  const names = new Set(captureNames);
  // Results given in code may be cyclic.
  const seen = new Map<unknown, Template | undefined>();

  function compilePart(part: unknown): Template | undefined {
    limiter.countPart();
    if (typeof part === 'string' && part.startsWith('$') && names.has(part.slice(1))) {
      used.add(part.slice(1));
      return captured(part.slice(1));
    }
    if (!Array.isArray(part) && !isPlainObject(part)) return undefined;
    if (seen.has(part)) return seen.get(part);
    seen.set(part, undefined);
    const slots: Slot[] = [];
    for (const [key, child] of Array.isArray(part) ? part.entries() : Object.entries(part)) {
      const fill = compilePart(child);
      if (fill) slots.push({ key: String(key), fill });
    }
    if (slots.length > 0) seen.set(part, filledCopy(part, slots));
    return seen.get(part);
  }

  return { template: compilePart(result), used };
}

interface Slot {
  key: string;
  fill: Template;
}

function captured(name: string): Template {
  return (captures) => (Object.hasOwn(captures, name) ? captures[name] : null);
}

function filledCopy(part: object, slots: Slot[]): Template {
  return (captures) => {
    const copy = (Array.isArray(part) ? part.slice() : { ...part }) as Record<string, unknown>;
    for (const { key, fill } of slots) setOwn(copy, key, fill(captures));
    return copy;
  };
}
