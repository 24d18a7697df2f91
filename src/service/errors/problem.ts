import { z } from 'zod';
import type { Fault } from '../../errors';
import { titleOf } from './statuses';

/** An RFC 9457 problem document: the body of an error response, unless the definition has `formatError`. */
export interface Problem {
  /** Always `about:blank`. */
  type: string;
  /** The status's reason phrase. */
  title: string;
  /** The HTTP status code. */
  status: number;
  /** A message for people. */
  detail: string;
  /** A stable name for programs, such as `invalid_input`. */
  code: string;
  /** The validation issues, each with its location. It is absent if there are none. */
  errors?: Fault[];
}

export const PROBLEM_TYPE = 'application/problem+json';

export function createProblem(status: number, code: string, detail: string, errors: Fault[] = []): Problem {
  const problem = { type: 'about:blank', title: titleOf(status), status, detail, code };
  return errors.length > 0 ? { ...problem, errors } : problem;
}

export function problemSchema(code: z.ZodType<string>): z.ZodType<Problem> {
  const issue = z.object({
    message: z.string(),
    parameter: z.string().optional(),
    pointer: z.string().optional(),
    line: z.int().optional(),
  });
  return z.object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code,
    errors: z.array(issue).optional(),
  });
}
