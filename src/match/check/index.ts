import type { CaseList, CaseWarning } from '../cases';
import { CaseIndex } from '../lookup/case-index';
import { Prover } from './covers';

// The steps that a check may take, shared evenly by the cases. This keeps the whole check to a few seconds.
const MAX_STEPS = 8_000_000;

/**
 * Finds unreachable cases, and patterns that look like another syntax. It may miss an unreachable case, but
 * never reports a reachable one.
 */
export function checkCases({ cases, sources, warnings, pointer }: CaseList): CaseWarning[] {
  const index = new CaseIndex(cases.map(({ rule }) => rule));
  const allowance = MAX_STEPS / cases.length;
  const firstByText = new Map<string | undefined, number>();
  const lengths: number[] = [];
  const unreachable = cases.flatMap(({ rule, position }) => {
    const text = duplicateKeyOf(sources[position].when);
    lengths.push(text?.length ?? 0);
    const twin = firstByText.get(text) ?? position;
    firstByText.set(text, twin);

    const candidates = index.candidatesToCover(rule);
    // Two long literals take many steps to compare.
    const stepsFor = (at: number) => Math.min(lengths[at], lengths[position]) / 50;
    const search = (prover: Prover) => {
      for (let at = candidates.next(); at >= 0 && at < twin; at = candidates.next()) {
        if (!prover.take(stepsFor(at))) break;
        if (prover.covers(cases[at].rule, rule, true)) return at;
      }
      // The search may have run out before it came to a plain duplicate.
      const isDuplicate = twin < position && new Prover(allowance).covers(cases[twin].rule, rule, true);
      return isDuplicate ? twin : undefined;
    };
    const winner = search(new Prover(allowance));
    if (winner === undefined) return [];
    const message = `case ${winner} matches every value that this one does, and comes first`;
    return { case: position, pointer: `${pointer}/${position}/when`, code: 'unreachable', message };
  });
  return [...warnings, ...unreachable].sort((a, b) => a.case - b.case);
}

/** A string that is equal for duplicate patterns. Other patterns may share it, since the prover checks each pair. */
function duplicateKeyOf(pattern: unknown): string | undefined {
  try {
    return JSON.stringify(pattern);
  } catch {
    return undefined;
  }
}
