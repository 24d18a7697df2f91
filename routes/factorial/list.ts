import { Factorial } from '../../src/factorial';
import { type List, printItems } from '../../src/service/output/send-list';

// A page has at most 2 MB of digits.
const valuesPerPage = (from: number) => (from < 200 ? 200 : 50);

export function factorialList({ from, to }: { from: number; to: number }): List {
  return {
    fieldsBefore: { from, to },
    name: 'values',
    from,
    itemsAt({ next }, separator) {
      const last = Math.min(to, next + valuesPerPage(next));
      const bytes = printItems(Factorial.between(next, last), separator);
      const isLast = last === to;
      return { bytes, next: last + 1, count: last + 1 - from, fieldsAfter: isLast ? {} : undefined };
    },
  };
}
