import { match } from 'thinroute';

const isDate = match.instanceOf<Date>(Date);
const [isRange] = [RangeError].map(match.instanceOf);

export const timeOf = (value: unknown) => (isDate(value) ? value.getTime() : undefined);
export const reasonOf = (value: unknown) => (isRange(value) ? value.message : undefined);

export function messageOf<Class extends typeof Error>(value: unknown, kind: Class): string {
  return match(value)
    .with(match.instanceOf(kind), (error) => error.message)
    .otherwise(() => '');
}
