import { Factorial } from '../factorial';
import { readInteger } from '../common/integer';
import { FACTORIAL_LIMITS } from '../factorial/limits';
import { PRIME_LIMITS } from '../primes/limits';
import { Primes } from '../primes';
import { printPrimes } from '../primes/print';
import { linesOf } from './lines';
import { print, reportRefusal } from './output';

export async function factorial(n: string): Promise<void> {
  const digits = Factorial.decimal(readInteger(n, 'n', FACTORIAL_LIMITS.n));
  await print(`${digits}\n`);
}

export async function binomial(n: string, k: string): Promise<void> {
  const { chosen } = FACTORIAL_LIMITS;
  const digits = Factorial.decimalBinomial(readInteger(n, 'n', chosen), readInteger(k, 'k', chosen));
  await print(`${digits}\n`);
}

export async function factorials(to: string): Promise<void> {
  for (const value of Factorial.between(0, readInteger(to, 'to', FACTORIAL_LIMITS.list)))
    await print(`${value}\n`);
}

export async function primes(bound: string): Promise<void> {
  const to = readInteger(bound, 'to', { max: PRIME_LIMITS.span });
  for (let from = 0; from <= to;) {
    const { bytes, next } = printPrimes({ from, to, limit: Infinity, separator: '\n' });
    await print(bytes);
    from = next;
  }
}

export async function isPrime(n: string): Promise<void> {
  await print(`${Primes.isPrime(n)}\n`);
}

/** Each prime as often as it divides, so that the lines multiply to n. */
export async function factors(n: string): Promise<void> {
  const lines = Primes.factors(n).map(({ prime, exponent }) => `${prime}\n`.repeat(exponent));
  await print(lines.join(''));
}

/** Runs a command on its argument or, with none, on one line of input after another. */
export async function askIfNeeded(
  argument: string | undefined,
  label: string,
  command: (input: string) => Promise<void>,
): Promise<void> {
  if (argument !== undefined) return command(argument);
  const atTerminal = process.stdin.isTTY;
  const prompt = () => {
    if (atTerminal) process.stderr.write(`${label} (or exit): `);
  };
  prompt();
  for await (const lines of linesOf(process.stdin)) {
    for (const line of lines) {
      try {
        if (typeof line !== 'string') throw line.error;
        if (line.trim().toLowerCase() === 'exit') return;
        if (line.trim() !== '') await command(line);
      } catch (error) {
        reportRefusal(error);
        if (!atTerminal) process.exitCode = 1;
      }
      prompt();
    }
  }
}
