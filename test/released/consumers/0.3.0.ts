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

export const doubled = (value: unknown) =>
  match(value)
    .with({ $type: 'number' }, (n) => n * 2)
    .otherwise(() => 0);

export const timeIn = (json: string) =>
  match(JSON.parse(json))
    .with(match.typeOf('date'), (d) => d.getTime())
    .otherwise(() => 0);
