import { invalidAt, quote, ThinrouteError } from '../errors';
import { readJson } from '../json/parse';
import { childPointer, isRecord } from '../common/records';
import { type Case, type CaseList, compileCases } from './cases';

/** Compiles a file's JSON: an array of cases, or `{syntax?, cases}`. An error names the file. */
export function readRuleFile(bytes: Uint8Array, name: string): CaseList {
  try {
    const rules = readJson(bytes, 'the file');
    if (Array.isArray(rules)) return compileCases(rules as Case[], {}, '');
    if (!isRecord(rules)) throw invalidAt('', 'a rule file is an array of cases, or an object with "cases"');
    const unknown = Object.keys(rules).find((key) => key !== 'cases' && key !== 'syntax');
    if (unknown !== undefined) throw invalidAt(childPointer('', unknown), `unknown field ${quote(unknown)}`);
    return compileCases(rules.cases as Case[], rules);
  } catch (error) {
    if (error instanceof ThinrouteError) error.message = `${JSON.stringify(name)}: ${error.message}`;
    throw error;
  }
}
