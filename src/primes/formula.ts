import { type IntegerRange, readBigInteger, tooLarge } from '../common/integer';
import { InvalidInputError, quote } from '../errors';

/** What messages and descriptions show of the forms that are read. */
export const FORMULA_EXAMPLES = '2^127-1, 2**127-1, 3*2^100+1, 1e9+7 or 50!+1';

/** A single number, valid or not. `readBigInteger` gives the more precise error for an invalid one. */
const LONE_NUMBER = /^[+-]?[\d_.,]*(?:e[+ -]?[\d_]+)?$/i;
/** A power, a factorial or a number such as `2.5e3`, perhaps with a multiplier, and perhaps plus or minus a number. */
const FORMULA = /^(?:(\d+)\*)?(?:(\d+)(?:\^(\d+)|!)|(\d+(?:\.\d+)?e[+ -]?\d+))([+-]\d+)?$/i;
const LONGEST_TEXT = 5000;

/** As `readBigInteger`, and also reads a number as people write a large one. */
export function readFormula(input: unknown, name: string, range: IntegerRange): bigint {
  if (typeof input !== 'string') return readBigInteger(input, name, range);
  if (input.length > LONGEST_TEXT) {
    if (/[\^!]/.test(input)) throw tooLarge(name, range);
    return readBigInteger(input, name, range);
  }
  if (LONE_NUMBER.test(input.trim())) return readBigInteger(input, name, range);
  const parts = FORMULA.exec(normalised(input));
  if (!parts)
    throw new InvalidInputError(
      `${name} must be a whole number, or a form such as ${FORMULA_EXAMPLES}, not ${quote(input)}`,
    );
  const [, multiplier = '1', base, exponent, scientific, offset = '0'] = parts;

  // A term above this is out of range even after the offset is subtracted. Nothing far larger is ever
  // computed.
  const ceiling = BigInt(range.max) + (offset.startsWith('-') ? -BigInt(offset) : 0n);
  let term: bigint | undefined;
  if (scientific !== undefined)
    term = readBigInteger(scientific, name, { max: ceiling, stated: range.stated ?? String(range.max) });
  else if (exponent !== undefined) term = power(BigInt(base), BigInt(exponent), ceiling);
  else term = factorial(BigInt(base), ceiling);
  if (term === undefined) throw tooLarge(name, range);
  return readBigInteger(BigInt(multiplier) * term + BigInt(offset), name, range);
}

function normalised(text: string): string {
  return text
    .trim()
    .replaceAll('**', '^')
    .replace(/(?<=\d)_(?=\d)/g, '')
    .replace(/ ?([*^!+-]) ?/g, '$1');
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
