export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The square root of `n`, if it is a whole number. */
export function exactRoot(n: bigint): bigint | undefined {
  let root = 1n << BigInt(2 * n.toString(16).length);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root * root === n ? root : undefined;
}

/** The Jacobi symbol (a / n), for odd positive n. */
export function jacobi(a: bigint, n: bigint): number {
  let sign = 1;
  for (a = ((a % n) + n) % n; a !== 0n; [a, n] = [n % a, a]) {
    for (; a % 2n === 0n; a /= 2n) if (n % 8n === 3n || n % 8n === 5n) sign = -sign;
    if (a % 4n === 3n && n % 4n === 3n) sign = -sign;
  }
  return n === 1n ? sign : 0;
}
