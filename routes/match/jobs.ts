import type { z } from 'zod';
import { Match } from '../../src/match';
import { isQuickSearch } from '../../src/text/regex';
import { jsonJob } from '../support/job';
import { AnswerSize } from '../support/json';
import { classifyBody, matchBody } from './schemas';

type MatchRequest = z.output<typeof matchBody>;

export const matchJobs = {
  classify: jsonJob(classifyBody, ({ value }) => Match.classify(value)),
  match: jsonJob(matchBody, runCases, isCostly),
};

function runCases({ cases, value, values, mode, explain }: MatchRequest) {
  const run = Match.compile(cases)[mode];
  if (!values) return run(value, { explain });
  // Measured as they come: all the results of a batch may not fit in memory.
  const size = new AnswerSize();
  const results = values.map((each) => {
    const result = run(each, { explain });
    size.add(result);
    return result;
  });
  return { results };
}

function isCostly({ cases, values = [] }: MatchRequest, bytes: number): boolean {
  const expressions = regexSources(cases).join('|');
  return bytes > 2048 || cases.length * values.length > 2000 || !isQuickSearch(expressions, bytes);
}

function regexSources(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) return [];
  return Object.entries(part).flatMap(([key, child]) =>
    key === '$regex' && typeof child === 'string' ? [child] : regexSources(child),
  );
}
