import { isRecord } from '../common/records';
import type { CaseList } from '../match/cases';
import { warn } from './output';

/* Words on standard error for a run of `match` that is valid, and probably not what was meant. */

const ARRAY_OPERATORS = ['$every', '$some', '$size', '$tuple'];

export function warnOfForeignSyntax({ warnings }: CaseList): void {
  for (const { code, pointer, message } of warnings)
    if (code === 'foreign_syntax') warn(`${pointer}: ${message}`);
}

/** Gives a function to show each value to. It speaks once, if an array comes and the cases are all for objects. */
export function arrayHintFor({ sources }: CaseList, hasEach = false): (value: unknown) => void {
  const kinds = sources.flatMap(({ when }) => kindsWantedBy(when));
  let isDue = !hasEach && kinds.includes('object') && !kinds.includes('array');
  return (value) => {
    if (!isDue || !Array.isArray(value)) return;
    isDue = false;
    warn('the input has an array, and the patterns are for objects. To try its elements, add --each');
  };
}

function kindsWantedBy(pattern: unknown): string[] {
  if (Array.isArray(pattern)) return ['array'];
  if (!isRecord(pattern)) return [];
  return Object.entries(pattern).flatMap(([key, operand]) => {
    if (key === '$not') return kindsWantedBy(operand);
    if (['$and', '$or', '$nor'].includes(key) && Array.isArray(operand))
      return operand.flatMap(kindsWantedBy);
    if (key === '$type') return [String(operand)];
    if (ARRAY_OPERATORS.includes(key)) return ['array'];
    return key.startsWith('$') && key !== '$field' && key !== '$expr' ? [] : ['object'];
  });
}
