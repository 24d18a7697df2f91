export { InvalidInputError, LimitExceededError, ThinrouteError } from './errors';
export type { ErrorCode, Fault } from './errors';
export { Factorial } from './factorial';
export { Ini } from './ini';
export { InvalidIniError } from './ini/errors';
export type { DialectName, EditOptions, IniData, IniValue, IniWarning, ParsedIni, ParseOptions } from './ini';
export { Match, match } from './match';
export type {
  AllMatches,
  Case,
  CaseWarning,
  Classification,
  CompileOptions,
  FirstMatch,
  Hit,
  Matcher,
  MatchOptions,
  Miss,
  Pattern,
} from './match';
export { Person } from './person';
export { Primes } from './primes';
export type { PrimeFactor } from './primes';
export { Text } from './text';
export type { FindOptions, FoundMatches, FoundNumbers, TextMatch } from './text';
