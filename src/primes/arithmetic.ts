export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

/** The root of `n` of that degree, if it is a whole number. Newton's method, from above. */
export function exactRoot(n: bigint, degree = 2): bigint | undefined {
  const k = BigInt(degree);
  const improved = (guess: bigint) => ((k - 1n) * guess + n / guess ** (k - 1n)) / k;
  let root = 1n << BigInt(Math.ceil(n.toString(2).length / degree));
  for (let next = improved(root); next < root; next = improved(root)) root = next;
  return root ** k === n ? root : undefined;
}

/** The Jacobi symbol (a / n), for odd positive n. */
export function jacobi(a: bigint, n: bigint): number {
  let sign = 1;
  a = ((a % n) + n) % n;
  while (a !== 0n) {
    while (a % 2n === 0n) {
      a /= 2n;
      if (n % 8n === 3n || n % 8n === 5n) sign = -sign;
    }
    if (a % 4n === 3n && n % 4n === 3n) sign = -sign;
    const rest = n % a;
    n = a;
    a = rest;
  }
  return n === 1n ? sign : 0;
}
