import { compileCases } from './cases';
import { matcherOf } from './matcher';

/** The result of `Match.classify`. */
export interface Classification {
  /**
   * `geek` for the string `'Geek'`, `nerd` for `'nerd'`, and otherwise the value's type. `float` is a number
   * that is not an integer, and `other` is any type that is not listed.
   */
  kind: 'geek' | 'nerd' | 'string' | 'integer' | 'float' | 'date' | 'other';
  /** A sentence about the value, such as `You got number 2.5`. */
  message: string;
}

const row = (when: unknown, kind: Classification['kind'], say: (value: unknown) => string) => ({
  when,
  then: (value: unknown): Classification => ({ kind, message: say(value) }),
});

const ROWS = [
  row('Geek', 'geek', () => 'Howdy geek'),
  row('nerd', 'nerd', () => 'We love nerds'),
  row({ $type: 'string' }, 'string', (value) => `You got some other string ${String(value)}`),
  row({ $type: 'integer' }, 'integer', (value) => `You got number ${String(value)}`),
  row({ $type: 'number' }, 'float', (value) => `You got number ${String(value)}`),
  row({ $type: 'date' }, 'date', () => 'You got a Date'),
];

const matcher = matcherOf(compileCases(ROWS));

export function classify(value: unknown): Classification {
  const found = matcher.first(value);
  return found.matched ? ROWS[found.case].then(value) : { kind: 'other', message: 'You got something else' };
}
