import { Factorial } from '../../src/factorial';
import { job } from '../support/job';

export const factorialJobs = {
  factorial: job(Factorial.decimal, (n) => n > 5000),

  factorialPiece: job(
    ({ from, to, separator }: { from: number; to: number; separator: string }) => {
      const mark = separator === ',' ? '"' : '';
      const items = Array.from(Factorial.between(from, to), (value) => mark + value + mark + separator);
      return new TextEncoder().encode(items.join(''));
    },
    ({ to }) => to > 1000,
  ),
};
