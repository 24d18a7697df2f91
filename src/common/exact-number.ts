/** The value sign × 0.digits × 10^point. `digits` has no zero at either end, and is empty for zero. */
export interface DecimalParts {
  sign: number;
  digits: string;
  point: number;
}

/** A JSON number that a double would change. It is compared by its value, and written as it came. */
export class ExactNumber {
  // Truly private, so that code which walks a value's keys finds none.
  readonly #text: string;
  #parts: DecimalParts | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  get parts(): DecimalParts {
    this.#parts ??= decimalParts(this.#text);
    return this.#parts;
  }

  get isInteger(): boolean {
    return this.parts.point >= this.parts.digits.length;
  }

  /** A spelling that is the same for equal values, such as 1.50 and 15e-1. */
  get normalForm(): string {
    const { sign, digits, point } = this.parts;
    return `${sign < 0 ? '-' : ''}${digits}e${point - digits.length}`;
  }

  toString(): string {
    return this.#text;
  }
}

export type Numeric = number | bigint | ExactNumber;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof ExactNumber;
}

export function decimalParts(text: string): DecimalParts {
  const [mantissa, exponent = '0'] = text.split(/e/i);
  const [whole, fraction = ''] = mantissa.replace('-', '').split('.');
  const written = whole + fraction;
  const first = written.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: '', point: 0 };
  let end = written.length;
  while (written[end - 1] === '0') end--;
  const point = whole.length - first + Number(exponent);
  return { sign: text[0] === '-' ? -1 : 1, digits: written.slice(first, end), point };
}

/** Negative, zero or positive; NaN if either is. Beside an exact number, a double is what it prints as. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a !== 'object' && typeof b !== 'object') {
    if (a < b) return -1;
    if (a > b) return 1;
    // A number and a bigint are never strictly equal.
    return a == b ? 0 : NaN;
  }
  if (typeof a === 'number' && !Number.isFinite(a)) return a;
  if (typeof b === 'number' && !Number.isFinite(b)) return -b;
  const left = partsOf(a);
  const right = partsOf(b);
  if (left.sign !== right.sign) return left.sign - right.sign;
  if (left.point !== right.point) return left.sign * (left.point - right.point);
  if (left.digits === right.digits) return 0;
  return left.digits < right.digits ? -left.sign : left.sign;
}

function partsOf(n: Numeric): DecimalParts {
  return typeof n === 'object' ? n.parts : decimalParts(String(n));
}
