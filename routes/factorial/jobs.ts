import { Factorial } from '../../src/factorial';
import { job } from '../support/job';

export const factorialJobs = {
  // The answer is encoded here too: for megabytes of digits, that would hold up the main thread.
  factorial: job(
    ({ n, asText }: { n: number; asText: boolean }) => {
      const value = Factorial.decimal(n);
      return Buffer.from(asText ? `${value}\n` : `{"n":${n},"digits":${value.length},"value":"${value}"}`);
    },
    ({ n }) => n > 5000,
  ),

  factorialPiece: job(
    ({ from, to, separator }: { from: number; to: number; separator: string }) => {
      const mark = separator === ',' ? '"' : '';
      const items = Array.from(Factorial.between(from, to), (value) => mark + value + mark + separator);
      return Buffer.from(items.join(''));
    },
    ({ to }) => to > 1000,
  ),
};
