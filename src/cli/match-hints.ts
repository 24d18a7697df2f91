import { isRecord } from '../common/records';
import type { CaseList } from '../match/cases';
import { warn } from './output';

/* Warnings on standard error for a `match` command that is valid, but probably not what the user meant. */

const ARRAY_OPERATORS = ['$every', '$some', '$size', '$tuple'];

export function warnOfForeignSyntax({ warnings }: CaseList): void {
  for (const { code, pointer, message } of warnings)
    if (code === 'foreign_syntax') warn(`${pointer}: ${message}`);
}

/** Returns a function to call with each value. It warns once if a value is an array and the cases expect objects. */
export function arrayHintFor({ sources }: CaseList, hasEach = false): (value: unknown) => void {
  const kinds = sources.flatMap(({ when }) => kindsWantedBy(when));
  let shouldWarn = !hasEach && kinds.includes('object') && !kinds.includes('array');
  return (value) => {
    if (!shouldWarn || !Array.isArray(value)) return;
    shouldWarn = false;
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
