import type { Response } from 'express';
import type { Jobs } from '../jobs';
import type { List } from '../support/stream';

// Under 2 MB of digits at the top of the range.
const PIECE = 50;

export function factorialList(
  { from, to }: { from: number; to: number },
  jobs: Jobs,
  client: Response,
): List {
  return {
    opening: `{"from":${from},"to":${to},"values":[`,
    async *pieces(separator) {
      for (let start = from; start <= to; start += PIECE) {
        yield await jobs.run(
          'factorialPiece',
          { from: start, to: Math.min(to, start + PIECE - 1), separator },
          client,
        );
      }
    },
    closing: () => ']}',
  };
}
