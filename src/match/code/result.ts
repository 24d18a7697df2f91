import { InvalidInputError } from '../../errors';
import { getOwn } from '../../common/records';
import { capturesOf, type Hit } from '../cases';
import { compileTemplate } from '../template';
import type { InlineMatcher } from './inline-matcher';

const MAX_ARGUMENTS = 1000;

/** The result of the case that has just matched. A function gets the captures or, if there are none, the value. */
export function resultOf(matcher: InlineMatcher, result: unknown): unknown {
  const findings = matcher.location?.findings;
  const handler = typeof result === 'function' ? (result as (...args: unknown[]) => unknown) : undefined;
  if (!findings?.captureNames.length) return handler ? handler(matcher.value) : result;

  const captures = capturesOf(matcher.context!);
  if (handler) return handler(...argumentsOf(captures, findings.captureNames));
  const { template } = compileTemplate(result, findings.captureNames, findings.limiter);
  return template ? template(captures) : result;
}

/** `$n` is argument n. Named captures follow, in the pattern's order. */
function argumentsOf(captures: Hit['captures'], names: string[]): unknown[] {
  const numbered: unknown[] = [];
  const named: unknown[] = [];
  for (const name of new Set(names)) {
    if (!/^\d+$/.test(name)) named.push(getOwn(captures, name));
    else if (Number(name) < MAX_ARGUMENTS) numbered[Number(name)] = captures[name];
    else throw new InvalidInputError(`$${name} is past the last argument, $${MAX_ARGUMENTS - 1}`);
  }
  return [...numbered, ...named];
}
