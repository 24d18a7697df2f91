import type { CaseList, CaseWarning } from '../cases';
import { CaseIndex } from '../lookup/case-index';
import { Prover } from './covers';

// Shared evenly by the cases, which keeps the whole check to a few seconds.
const MOST_STEPS = 12_000_000;

/** Cases that can never win, and patterns that look like another syntax. It may miss some, but is never wrong. */
export function checkCases({ cases, sources, doubts, pointer }: CaseList): CaseWarning[] {
  const index = new CaseIndex(cases.map(({ rule }) => rule));
  const firstByText = new Map<string | undefined, number>();
  const unreachable = cases.flatMap(({ rule, position }) => {
    const text = textOf(sources[position].when);
    const twin = firstByText.get(text) ?? position;
    firstByText.set(text, twin);

    const prover = new Prover(MOST_STEPS / cases.length);
    const candidates = index.candidatesToCover(rule);
    let winner = candidates.next();
    while (winner >= 0 && winner < twin && prover.steps > 0 && !prover.covers(cases[winner].rule, rule, true))
      winner = candidates.next();
    if (winner < 0 || winner >= twin || prover.steps <= 0) {
      // The search may have run out before it came to a plain duplicate.
      if (twin === position || !new Prover(MOST_STEPS / cases.length).covers(cases[twin].rule, rule, true))
        return [];
      winner = twin;
    }
    const message = `case ${winner} matches every value that this one does, and comes first`;
    return { case: position, pointer: `${pointer}/${position}/when`, code: 'unreachable', message };
  });
  return [...doubts, ...unreachable].sort((a, b) => a.case - b.case);
}

/** Alike for duplicates. It need not be exact, because the prover has the last word. */
function textOf(pattern: unknown): string | undefined {
  try {
    return JSON.stringify(pattern);
  } catch {
    return undefined;
  }
}
