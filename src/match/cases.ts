import { invalidAt, LimitExceededError, quote } from '../errors';
import { MATCH_LIMITS } from './limits';
import { childPointer, isRecord, setOwn } from '../common/records';
import type { MatchContext, Rule } from './rules/rule';
import type { Expression } from './rules/text-leaves';
import { fromEventBridge } from './syntax/eventbridge';
import { fromMongo } from './syntax/mongo';
import { SYNTAXES } from './syntax/names';
import { SizeLimiter, type Findings, PatternLocation } from './syntax/location';
import { fromThinroute } from './syntax/thinroute';
import { compileTemplate, type Template } from './template';

/** A pattern, and the result for a value that matches it. Any other field is an error. */
export interface Case {
  /** The pattern, in the syntax that `CompileOptions.syntax` names. See docs/matching.md. */
  when: unknown;
  /**
   * The result. Defaults to `null`. A string such as `"$0"`, at any depth in it, is replaced by the capture
   * of that name, if the pattern has one. A function is returned, not called.
   */
  then?: unknown;
}

/** A case that matched. */
export interface Hit {
  /** The index of the case, counted from 0. */
  case: number;
  /** The case's `then`, with its captures filled in. Parts that hold no capture are not copied. */
  result: unknown;
  /** The captured values by name, without the `$`: what `"$0"` captured is `captures[0]`. */
  captures: Record<string, unknown>;
}

/** A probable mistake in a case. The case still compiles and runs. */
export interface CaseWarning {
  /** The index of the case, counted from 0. */
  case: number;
  /** A JSON Pointer to the part of the pattern, such as `/cases/1/when`. */
  pointer: string;
  /**
   * One of these, though more may be added:
   * - `unreachable`: an earlier case matches every value that this one does.
   * - `foreign_syntax`: the pattern looks like another syntax.
   * - `not_portable`: the pattern works here, but not in the same way in AWS or MongoDB.
   * - `field_repeated`: the pattern is an EventBridge one that names a field twice.
   */
  code: string;
  /** An explanation for people. Its wording may change. */
  message: string;
}

const TRANSLATORS = { thinroute: fromThinroute, eventbridge: fromEventBridge, mongo: fromMongo };

/** The options of `Match.compile` and `Match.check`. */
export interface CompileOptions {
  /**
   * The syntax of each `when`: thinroute's own patterns, Amazon EventBridge event patterns, or MongoDB
   * queries. Defaults to `thinroute`.
   */
  syntax?: 'thinroute' | 'eventbridge' | 'mongo';
}

export interface CompiledCase {
  position: number;
  rule: Rule;
  result: unknown;
  /** Missing if the result holds no capture. */
  template: Template | undefined;
}

export interface CaseList {
  /** Where the list stands in its document. */
  pointer: string;
  sources: readonly Case[];
  cases: CompiledCase[];
  /** The warnings that were found while translating. */
  warnings: CaseWarning[];
  syntax: keyof typeof TRANSLATORS;
  expressions: Expression[];
}

// A pattern may give a million warnings, and the first few make the point.
const MAX_WARNINGS_PER_CASE = 10;

export function compileCases(
  sources: readonly Case[],
  { syntax = 'thinroute' }: CompileOptions = {},
  pointer = '/cases',
): CaseList {
  if (!Array.isArray(sources)) throw invalidAt(pointer, 'cases must be an array');
  if (sources.length > MATCH_LIMITS.cases)
    throw new LimitExceededError(`cases is past the limit of ${MATCH_LIMITS.cases}`);
  const name = SYNTAXES.find((each) => each === String(syntax).toLowerCase());
  if (!name) throw invalidAt('/syntax', `syntax must be one of ${SYNTAXES.join(', ')}`);

  const limiter = new SizeLimiter();
  const warnings: CaseWarning[] = [];
  const cases = Array.from(sources, (source: unknown, position): CompiledCase => {
    const { when, then } = checkedCase(source, `${pointer}/${position}`);
    const location = PatternLocation.root(`${pointer}/${position}/when`, limiter);
    const rule = TRANSLATORS[name](when, location);
    const { template, used } = compileTemplate(then, location.findings.captureNames, limiter);
    for (const { location: at, code, message } of warningsOf(location.findings, used))
      warnings.push({ case: position, pointer: at.pointer, code, message });
    return { position, rule, result: then, template };
  });
  return { pointer, sources, cases, warnings, syntax: name, expressions: limiter.expressions };
}

function checkedCase(source: unknown, pointer: string): Case {
  if (!isRecord(source)) throw invalidAt(pointer, 'a case must be an object with "when" and "then"');
  const unknown = Object.keys(source).find((key) => key !== 'when' && key !== 'then');
  if (unknown !== undefined)
    throw invalidAt(childPointer(pointer, unknown), `unknown field ${quote(unknown)}`);
  if (!Object.hasOwn(source, 'when')) throw invalidAt(`${pointer}/when`, 'when is required');
  return { when: source.when, then: Object.hasOwn(source, 'then') ? source.then : null };
}

/**
 * `"$5"` gets a warning because it may be meant as a price. The warning is dropped if the result uses that
 * capture, or the pattern also has `"$4"`.
 */
function warningsOf({ warnings, captureNames }: Findings, used: Set<string>): Findings['warnings'] {
  if (warnings.length === 0) return warnings;
  const names = new Set(captureNames).add('-1');
  const isMeant = (name: string) => used.has(name) || names.has(String(Number(name) - 1));
  return warnings
    .filter(({ capture }) => capture === undefined || !isMeant(capture))
    .slice(0, MAX_WARNINGS_PER_CASE);
}

export function tryCase(
  { rule, position, result, template }: CompiledCase,
  value: unknown,
  context: MatchContext,
): Hit | undefined {
  if (context.captures.length > 0) context.captures.length = 0;
  context.root = value;
  const { gathered } = context;
  if (!rule.test(value, context)) {
    context.gathered = gathered;
    return undefined;
  }
  const captures = capturesOf(context);
  return { case: position, result: template ? template(captures) : result, captures };
}

export function capturesOf(context: MatchContext): Hit['captures'] {
  const captures: Hit['captures'] = {};
  for (const [name, captured] of context.captures) setOwn(captures, name, captured);
  return captures;
}
