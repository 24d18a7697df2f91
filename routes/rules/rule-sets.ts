import type { Matcher } from '../../src/match';
import type { Size } from '../match/costs';

/** The loaded rule files, by name. */
export type RuleSets = ReadonlyMap<string, { cases: number; matcher: Matcher; size: Size }>;
