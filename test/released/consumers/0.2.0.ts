import { type Case, Ini, Match, match, type Pattern } from 'thinroute';

export const classes = [Date, Error].map(match.instanceOf);
export const cases: Case[] = classes.map((when) => ({ when }));
export const warnings = Match.check(cases, { syntax: 'mongo' }).warnings;

export const label = (value: unknown, pattern: Pattern): string | symbol =>
  match<string>(value, (case_) => {
    case_(pattern, 'given');
    for (const each of classes) case_(each, 'an instance');
  });

export const repo = Ini.parse('', { filename: 'epel.repo', types: true, repeatedSections: 'array' });
