import { PRIME_LIMITS } from '../../src/primes/limits';
import { Primes } from '../../src/primes';
import { printPrimes } from '../../src/primes/print';
import type { List } from '../../src/service/output/send-list';

/** The primes of a range, or with `limit` one page of them. */
export function primeList(range: { from: number; to?: number; limit?: number }): List {
  const { from, to = PRIME_LIMITS.bound.max, limit = Infinity } = range;
  const fieldsAfter = (count: number, next: number) => {
    if (limit === Infinity) return { count };
    const [following] = next <= to ? Primes.between(next, to) : [];
    return { count, next: following === undefined ? null : next };
  };
  return {
    fieldsBefore: { from, to },
    name: 'primes',
    from,
    itemsAt(cursor, separator, scratch) {
      const page = printPrimes({ from: cursor.next, to, limit: limit - cursor.count, separator }, scratch);
      const count = cursor.count + page.count;
      const isLast = page.next > to || count === limit;
      return { ...page, count, fieldsAfter: isLast ? fieldsAfter(count, page.next) : undefined };
    },
  };
}
