import type { Response } from 'express';
import { LIMITS } from '../../src/limits';
import { Primes } from '../../src/primes';
import type { Jobs } from '../jobs';
import type { List } from '../support/stream';

export function primeList(
  range: { from: number; to?: number; limit?: number },
  jobs: Jobs,
  client: Response,
): List {
  const { from, to = LIMITS.primeBound.max, limit = Infinity } = range;
  let [next, count] = [from, 0];

  const startPiece = (separator: string) => {
    if (next > to || count === limit) return undefined;
    const piece = jobs.run('primePiece', { from: next, to, limit: limit - count, separator }, client);
    // Nobody awaits it if the client leaves first.
    piece.catch(() => {});
    return piece;
  };
  const nextPage = () => {
    const [following] = next <= to ? Primes.between(next, to) : [];
    return following === undefined ? null : next;
  };

  return {
    opening: `{"from":${from},"to":${to},"primes":[`,
    async *pieces(separator) {
      for (let pending = startPiece(separator); pending;) {
        const piece = await pending;
        [next, count] = [piece.next, count + piece.count];
        // One piece is made while the one before it is sent.
        pending = startPiece(separator);
        yield piece.bytes;
      }
    },
    closing: () => `],"count":${count}${limit === Infinity ? '' : `,"next":${nextPage()}`}}`,
  };
}
