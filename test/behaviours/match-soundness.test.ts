import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { match } from '../../src';
import { errorsIn } from '../support/compiler';
import { samples as sampleFrom } from '../support/property';
import { scratchFolder } from '../support/scratch';
import { chains } from '../types/generated-chains';

/*
 * Each chain is run first, on every sample of its type. What its handlers got is then written into its source,
 * so that one run of the compiler judges both the chain and those arguments.
 */

const HEADER = `import { match } from 'thinroute';
declare function some<T>(): T;
declare function mustBe(type: string, value: unknown): boolean;
declare function fits<T>(value: T): void;
declare function loose<const T>(value: T): Loose<T>;
type Loose<T> = T extends Date | Function ? T : { -readonly [K in keyof T]: Loose<T[K]> };`;

function mustBe(type, value) {
  assert.equal(typeof value, type);
  return true;
}

const evaluate = (source) =>
  runInThisContext(`(match, mustBe) => (${source.replace(/: (?:string|number)\)/g, ')')})`)(match, mustBe);

function sourceOf(value) {
  if (Array.isArray(value)) return `[${Array.from(value, sourceOf)}]`;
  if (value instanceof Date) return 'new Date(0)';
  if (typeof value === 'function') return 'mustBe';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'undefined';
  return `{${Object.entries(value).map(([key, part]) => `${key}: ${sourceOf(part)}`)}}`;
}

/** For each case: the arguments that its handler got, what it threw, and the values that it left. */
function run({ samples, cases }) {
  let left = samples.map(evaluate);
  return cases.map((pattern) => {
    const calls = [];
    let thrown;
    left = left.filter((value) => {
      try {
        return match(value)
          .with(evaluate(pattern), (...args) => void calls.push(args))
          .otherwise(() => true);
      } catch (error) {
        thrown = `${sourceOf(value)} threw: ${error.message}`;
      }
    });
    return { pattern, calls, thrown, left };
  });
}

/**
 * Lines of source. A `step` may fail to compile. Once it compiles, a `claim` must too, and an `end` only if
 * it is safe.
 */
function linesOf(chain, id) {
  const lines = [{ text: `const c${id}_0 = match(some<${chain.type}>());` }];
  for (const [i, { pattern, calls, thrown, left }] of run(chain).entries()) {
    const name = `c${id}_${i + 1}`;
    const claims = (variable, values) =>
      values.map((value) => ({
        kind: 'claim',
        text: `fits<typeof ${variable}>(loose(${sourceOf(value)}));`,
      }));
    lines.push(
      { kind: 'step', thrown, text: `const ${name} = c${id}_${i}.with(${pattern}, (...args) => {` },
      ...claims('args', calls),
      { text: `}); ${name}.otherwise((rest) => {` },
      ...claims('rest', left),
      { text: '});' },
      {
        kind: 'end',
        thrown: left.length > 0 && `${sourceOf(left[0])} is left`,
        text: `${name}.exhaustive();`,
      },
    );
  }
  return lines;
}

describe('a generated chain that compiles @slow', function () {
  this.timeout(600_000);

  it('throws for no value of its type, and gives each handler what it was promised', () => {
    const generated = sampleFrom(chains, 50);
    const programs = generated.map(linesOf);
    const path = join(scratchFolder(), 'chains.ts');
    writeFileSync(path, [HEADER, ...programs.flat().map(({ text }) => text)].join('\n'));
    const errors = new Map(errorsIn([path])[0].map(({ line, message }) => [line, message]));
    for (const [i, line] of programs.flat().entries())
      line.error = errors.get(HEADER.split('\n').length + i + 1);

    const failures = [];
    const compiled = { step: 0, claim: 0, end: 0 };
    for (const [id, lines] of programs.entries()) {
      const firstRejected = lines.findIndex(({ kind, error }) => kind === 'step' && error);
      const accepted = firstRejected < 0 ? lines : lines.slice(0, firstRejected);
      for (const { kind, error } of accepted) if (kind && !error) compiled[kind]++;
      const failure = accepted.find(({ kind, error, thrown }) => (error ? kind !== 'end' : thrown));
      if (!failure) continue;
      const { type, cases } = generated[id];
      failures.push(
        `${type} with ${cases.join(' then ')}\n  ${failure.text}\n  ${failure.error ?? failure.thrown}`,
      );
    }
    assert.equal(failures.length, 0, failures.join('\n'));
    // Types that rejected everything would be sound too.
    assert.ok(compiled.step > generated.length * 1.5, `${compiled.step} cases compiled`);
    assert.ok(compiled.end > generated.length / 4, `${compiled.end} chains were exhaustive`);
  });
});
