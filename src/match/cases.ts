import { invalidAt, quote } from '../errors';
import { childPointer, isRecord, setOwn } from '../records';
import { Attempt, type Test } from './attempt';
import type { Budget } from './budget';
import { compilePattern } from './compile';
import { type Requirement, Site } from './site';
import { compileTemplate, type Template } from './template';

export interface Case {
  when: unknown;
  /** The result, `null` unless given. A string such as `"$0"` in it becomes that capture. */
  then?: unknown;
}

export interface Hit {
  case: number;
  result: unknown;
  captures: Record<string, unknown>;
}

export interface CompiledCase {
  position: number;
  test: Test;
  template: Template;
  captureNames: string[];
  requirements: Requirement[];
}

export function compileCase(source: unknown, position: number, budget: Budget): CompiledCase {
  const pointer = `/cases/${position}`;
  if (!isRecord(source)) throw invalidAt(pointer, 'a case must be an object with "when" and "then"');
  const unknown = Object.keys(source).find((key) => key !== 'when' && key !== 'then');
  if (unknown !== undefined)
    throw invalidAt(childPointer(pointer, unknown), `unknown field ${quote(unknown)}`);
  if (!Object.hasOwn(source, 'when')) throw invalidAt(`${pointer}/when`, 'when is required');

  const site = Site.root(`${pointer}/when`, budget);
  const test = compilePattern(source.when, site);
  const { captureNames, requirements } = site;
  const template = compileTemplate(Object.hasOwn(source, 'then') ? source.then : null, captureNames, budget);
  return { position, test, template, captureNames, requirements };
}

// Cases without captures write nothing down, so they can all share one attempt.
const SILENT = new Attempt(false);

export function tryCase(candidate: CompiledCase, value: unknown, attempt?: Attempt): Hit | undefined {
  attempt ??= candidate.captureNames.length > 0 ? new Attempt(false) : SILENT;
  if (!candidate.test(value, attempt)) return undefined;
  const captures: Hit['captures'] = {};
  for (const [name, captured] of attempt.captures) setOwn(captures, name, captured);
  return { case: candidate.position, result: candidate.template(captures), captures };
}
