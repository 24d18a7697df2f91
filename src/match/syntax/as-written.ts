import { isRecord } from '../../common/records';
import { describe } from '../values/kinds';

const MAX_SHOWN = 5;

/** Part of a pattern as its author wrote it, cut short for an explanation. */
export function asWritten(pattern: unknown, depth = 3): string {
  if (pattern instanceof RegExp) return String(pattern).slice(0, 60);
  if (pattern instanceof Date || (!Array.isArray(pattern) && !isRecord(pattern))) return describe(pattern);
  const keys = Array.isArray(pattern) ? undefined : Object.keys(pattern);
  const count = keys?.length ?? (pattern as unknown[]).length;
  const shown = Array.from({ length: Math.min(count, depth > 0 ? MAX_SHOWN : 0) }, (_, i) => {
    const part = asWritten((pattern as Record<string, unknown>)[keys?.[i] ?? i], depth - 1);
    return keys ? `${describe(keys[i])}: ${part}` : part;
  });
  if (count > shown.length) shown.push('…');
  const inside = shown.join(', ');
  return keys ? `{${inside}}` : `[${inside}]`;
}
