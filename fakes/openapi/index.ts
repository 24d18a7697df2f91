import { compare, type Findings } from './compare';
import { operationsOf } from './operations';
import { readDocument } from './read-document';
import type { Suite } from './suite';

/* `route-coverage --openapi`: compares a test suite's requests and responses with an OpenAPI document. */

export interface OpenApiReport {
  lines: string[];
  hasUntested: boolean;
  /** Whether the app has or does something that the document does not say. */
  hasUndocumented: boolean;
}

/** Throws, with a message that names the cause, if the file cannot be read. */
export function checkOpenApi(path: string, suite: Suite, { onlyMismatches = false } = {}): OpenApiReport {
  const findings = compare(readOperations(path), suite);
  const mismatches = {
    'Operations that no test ran:': findings.untested,
    'Routes that are not documented:': findings.undocumentedRoutes,
    'Statuses that were sent, and are not documented:': findings.undocumentedStatuses,
    'Content types that were sent, and are not documented:': findings.undocumentedTypes,
  };
  const count = Object.values(mismatches).flat().length;
  const lines = [
    ...section(
      'Documented statuses that no test got, which is no failure:',
      onlyMismatches ? [] : findings.unsentStatuses,
    ),
    ...Object.entries(mismatches).flatMap(([heading, found]) => section(heading, found)),
    ...hintsFor(findings),
    totalOf(path, findings, count),
  ];
  return {
    lines,
    hasUntested: findings.untested.length > 0,
    hasUndocumented: count > findings.untested.length,
  };
}

function readOperations(path: string) {
  try {
    return operationsOf(readDocument(path));
  } catch (error) {
    throw new Error(`cannot read the OpenAPI document ${path}: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

function section(heading: string, found: string[]): string[] {
  return found.length === 0 ? [] : [heading, ...found.map((line) => `  ${line}`), ''];
}

function hintsFor({ firstFullPath }: Findings): string[] {
  if (firstFullPath === undefined) return [];
  return [
    `No operation has a route. With the base path in "servers", the first is at ${firstFullPath}. Is that right?`,
  ];
}

function totalOf(path: string, { operations, untested }: Findings, mismatches: number): string {
  const tested = `${operations - untested.length} of ${operations} operations tested`;
  const verdict = mismatches === 1 ? '1 mismatch' : `${mismatches || 'no'} mismatches`;
  return `${path}: ${tested}, ${verdict}`;
}
