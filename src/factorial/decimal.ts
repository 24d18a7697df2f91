import { FOUR_DIGITS } from '../common/digits';

/** A positive integer in base 10,000, lowest limb first, so that printing it needs no division. */
export type Decimal = Int16Array;

export function toDecimal(value: bigint): Decimal {
  const digits = value.toString();
  const limbs = new Int16Array(Math.ceil(digits.length / 4));
  for (let i = 0, end = digits.length; end > 0; i++, end -= 4) {
    let limb = 0;
    for (let at = Math.max(0, end - 4); at < end; at++) limb = limb * 10 + digits.charCodeAt(at) - 48;
    limbs[i] = limb;
  }
  return limbs;
}

export function digitsOf(limbs: Decimal): string {
  const bytes = new Uint8Array(limbs.length * 4);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < limbs.length; i++) view.setInt32(4 * i, FOUR_DIGITS[limbs[limbs.length - 1 - i]], true);
  const firstDigit = bytes.findIndex((byte) => byte !== 48);
  return new TextDecoder().decode(bytes.subarray(firstDigit));
}

export function withoutLeadingZeros(limbs: Decimal): Decimal {
  return limbs.subarray(0, limbs.findLastIndex((limb) => limb !== 0) + 1);
}

/** `factor` is at most 10,000, which keeps every product inside 32 bits. */
export function timesSmall(limbs: Decimal, factor: number): Decimal {
  const product = new Int16Array(limbs.length + 1);
  let carry = 0;
  for (let i = 0; i < limbs.length; i++) {
    const sum = (limbs[i] * factor + carry) | 0;
    carry = (sum / 10_000) | 0;
    product[i] = sum - carry * 10_000;
  }
  product[limbs.length] = carry;
  return withoutLeadingZeros(product);
}
