import { LIMITS } from '../../src/limits';
import { Primes } from '../../src/primes';
import { printPrimes } from '../../src/primes/print';
import type { List } from '../support/stream';

/** The primes of a range, or with `limit` one page of them. */
export function primeList(range: { from: number; to?: number; limit?: number }): List {
  const { from, to = LIMITS.primeBound.max, limit = Infinity } = range;
  const nextPage = (next: number) => {
    const [following] = next <= to ? Primes.between(next, to) : [];
    return limit === Infinity ? '' : `,"next":${following === undefined ? null : next}`;
  };
  return {
    from,
    opening: `{"from":${from},"to":${to},"primes":[`,
    itemsAt(cursor, separator, scratch) {
      const page = printPrimes({ from: cursor.next, to, limit: limit - cursor.count, separator }, scratch);
      const count = cursor.count + page.count;
      const isLast = page.next > to || count === limit;
      return { ...page, count, closing: isLast ? `],"count":${count}${nextPage(page.next)}}` : undefined };
    },
  };
}
