import type { z } from 'zod';

/** Builds a message for a validation issue that names the field, which zod's own messages never do. */
export function messageOf(issue: z.core.$ZodIssue, input: unknown): string {
  const name = issue.path.join('.') || 'the body';
  const given = issue.path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], input);
  if (given === undefined && issue.code !== 'custom') return `${name} is required`;
  if (isPastLimit(issue) && issue.code === 'too_big') return `${name} is past the limit of ${issue.maximum}`;
  // A schema's custom message is used unchanged.
  if (!/^(?:Invalid|Too (?:big|small))\b/.test(issue.message)) return issue.message;
  switch (issue.code) {
    case 'invalid_type':
      return `${name} must be ${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}`;
    case 'invalid_value':
      return `${name} must be one of ${issue.values.join(', ')}`;
    case 'too_big':
      return outOfRange(name, issue.origin, issue.inclusive ? 'at most' : 'less than', issue.maximum);
    case 'too_small':
      return outOfRange(name, issue.origin, issue.inclusive ? 'at least' : 'more than', issue.minimum);
    default:
      return `${name}: ${issue.message}`;
  }
}

/** Whether the issue is about one of thinroute's limits, such as `integer`'s `max`, and not a zod range check. */
export function isPastLimit(issue: z.core.$ZodIssue): boolean {
  return (issue as z.core.$ZodIssueCustom).params?.code === 'limit_exceeded';
}

function outOfRange(name: string, origin: string, relation: string, bound: number | bigint): string {
  const hasLength = origin === 'string' || origin === 'array';
  return `${name} must ${hasLength ? 'have a length of' : 'be'} ${relation} ${bound}`;
}
