const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

export const DATE_FORM = '$date must be an ISO 8601 date such as "2018-09-01T00:00:00Z"';

/** Whether a value is written as a JSON date, `{"$date": …}`, be that date valid or not. */
export function hasDateForm(value: unknown): value is { $date: unknown } {
  return (
    typeof value === 'object' &&
    value !== null &&
    Object.hasOwn(value, '$date') &&
    Object.keys(value).length === 1
  );
}

/** Milliseconds since 1970 of a Date or a valid JSON date, else undefined. A time with no zone is UTC. */
export function instantOf(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime();
  const parts = hasDateForm(value) && typeof value.$date === 'string' && ISO_DATE.exec(value.$date);
  if (!parts) return undefined;
  const [, day, time = '00:00', seconds = '00', fraction = '0', zoneHours = '+00', zoneMinutes = '00'] =
    parts;
  const whole = Date.parse(`${day}T${time}:${seconds}${zoneHours}:${zoneMinutes}`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(whole) || !new Date(day).toISOString().startsWith(day)) return undefined;
  return whole + Number(`0.${fraction}e3`);
}
