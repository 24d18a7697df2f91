import { type IntegerRange, readBigInteger, tooLarge } from '../common/integer';
import { InvalidInputError, quote } from '../errors';

/** `3*2^100+1` or `50!-1`: a power or a factorial, perhaps with a multiplier, and perhaps plus or minus a number. */
const FORMULA = /^(?:(\d+)\*)?(\d+)(?:\^(\d+)|!)([+-]\d+)?$/;
const LONGEST_TEXT = 5000;

/** As `readBigInteger`, and also reads a number as people write a large one. */
export function readFormula(input: unknown, name: string, range: IntegerRange): bigint {
  if (typeof input !== 'string' || !/[\^!]/.test(input)) return readBigInteger(input, name, range);
  if (input.length > LONGEST_TEXT) throw tooLarge(name, range);
  const parts = FORMULA.exec(input.trim().replace(/ ?([*^!+-]) ?/g, '$1'));
  if (!parts)
    throw new InvalidInputError(
      `${name} must be a whole number, or a form such as 2^127-1, 3*2^100+1 or 50!+1, not ${quote(input)}`,
    );
  const [, multiplier = '1', base, exponent, offset = '0'] = parts;

  // Past this, no difference brings the number back into the range. Nothing larger is ever computed.
  const ceiling = BigInt(range.max) + (offset.startsWith('-') ? -BigInt(offset) : 0n);
  const term =
    exponent === undefined
      ? factorial(BigInt(base), ceiling)
      : power(BigInt(base), BigInt(exponent), ceiling);
  if (term === undefined) throw tooLarge(name, range);
  return readBigInteger(BigInt(multiplier) * term + BigInt(offset), name, range);
}

/** Undefined if it is far past the ceiling. */
function power(base: bigint, exponent: bigint, ceiling: bigint): bigint | undefined {
  if (base < 2n) return exponent === 0n ? 1n : base;
  const leastBits = (bitLength(base) - 1n) * exponent;
  return leastBits > bitLength(ceiling) ? undefined : base ** exponent;
}

function factorial(n: bigint, ceiling: bigint): bigint | undefined {
  let product = 1n;
  for (let factor = 2n; factor <= n; factor++) {
    product *= factor;
    if (product > ceiling) return undefined;
  }
  return product;
}

function bitLength(n: bigint): bigint {
  return BigInt(n.toString(2).length);
}
