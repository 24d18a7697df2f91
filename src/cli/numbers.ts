import { Factorial } from '../factorial';
import { readInteger } from '../common/integer';
import { FACTORIAL_LIMITS } from '../factorial/limits';
import { PRIME_LIMITS } from '../primes/limits';
import { Primes } from '../primes';
import { printPrimes } from '../primes/print';
import { linesOf } from './lines';
import { print, reportUserError } from './output';

export async function printFactorial(n: string): Promise<void> {
  const digits = Factorial.decimal(readInteger(n, 'n', FACTORIAL_LIMITS.n));
  await print(`${digits}\n`);
}

export async function printBinomial(n: string, k: string): Promise<void> {
  const { chosen } = FACTORIAL_LIMITS;
  const digits = Factorial.decimalBinomial(readInteger(n, 'n', chosen), readInteger(k, 'k', chosen));
  await print(`${digits}\n`);
}

export async function printFactorials(to: string): Promise<void> {
  for (const value of Factorial.between(0, readInteger(to, 'to', FACTORIAL_LIMITS.list)))
    await print(`${value}\n`);
}

export async function printPrimesUpTo(bound: string): Promise<void> {
  const to = readInteger(bound, 'to', { max: PRIME_LIMITS.span });
  for (let from = 0; from <= to;) {
    const { bytes, next } = printPrimes({ from, to, limit: Infinity, separator: '\n' });
    await print(bytes);
    from = next;
  }
}

export async function printIsPrime(n: string): Promise<void> {
  await print(`${Primes.isPrime(n)}\n`);
}

/** Prints each prime as many times as it divides n, so that the product of the lines is n. */
export async function printFactors(n: string): Promise<void> {
  const lines = Primes.factors(n).map(({ prime, exponent }) => `${prime}\n`.repeat(exponent));
  await print(lines.join(''));
}

/** Runs a command on its argument. With no argument, it runs the command on each line of standard input. */
export async function runOrPrompt(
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
        reportUserError(error);
        if (!atTerminal) process.exitCode = 1;
      }
      prompt();
    }
  }
}
