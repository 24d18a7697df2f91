import type { z } from 'zod';
import { InvalidInputError, quote } from '../../errors';
import { asZod, parseSync, type Schema } from '../input/schema';

type Variables = Record<string, string>;

/** Parses a definition's `settings`. The error names each invalid variable but omits its value, which may be secret. */
export function readSettings<Settings>(schema: Schema<Settings>, environment: NodeJS.ProcessEnv): Settings {
  const zod = asZod(schema);
  const variables = variablesFor(zod, environment);
  const result = parseSync(zod, variables);
  if (result.success) return result.data;
  const reasons = result.error.issues.map((issue) => reasonFor(issue, variables));
  throw new InvalidInputError(reasons.join('; '));
}

/** A strict object would reject the rest of the environment, so it gets only the variables that it names. */
function variablesFor(schema: z.ZodType, environment: NodeJS.ProcessEnv): Variables {
  const names = namesIn(schema) ?? Object.keys(environment);
  const set = names.filter((name) => environment[name]);
  return Object.fromEntries(set.map((name) => [name, environment[name]!]));
}

function namesIn(schema: z.ZodType): string[] | undefined {
  // A transformed object is a pipe, with the object as its input.
  const { shape, in: input } = schema.def as { shape?: object; in?: z.ZodType };
  return shape ? Object.keys(shape) : input && namesIn(input);
}

function reasonFor({ path, message, code }: z.core.$ZodIssue, variables: Variables): string {
  const name = String(path[0] ?? 'the settings');
  const value = variables[name];
  if (value === undefined && code !== 'custom') return `${name} is required`;
  const reason = value === undefined ? message : redact(value, message);
  return reason.startsWith(name) ? reason : `${name}: ${reason}`;
}

/** Removes a value from a message. zod's messages never quote the input, but `integer`'s do, and custom ones may. */
function redact(value: string, message: string): string {
  const unquoted = message.replaceAll(quote(value.trim()), 'what it is set to');
  // A very short value, such as a digit, may appear in a message by chance.
  return value.length > 3 && unquoted.includes(value) ? 'its value is not valid' : unquoted;
}
