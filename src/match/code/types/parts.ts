import type { AnyArray, ElementsOf } from './patterns';

/**
 * P and each pattern inside it. Operands that are data, as those of `$in` and `$exactly`, are left out.
 * A pattern's type may be recursive, so it looks ten levels down.
 */
export type PartsOf<P, Depth extends unknown[] = []> = 0 extends 1 & P
  ? never
  : Depth['length'] extends 10
    ? never
    : P extends AnyArray
      ? P | PartsOf<P[number], [...Depth, unknown]>
      : P extends Record<string, unknown>
        ? string extends keyof P
          ? never
          : P | PartsOf<{ [K in keyof P]-?: PatternsAt<K, P[K]> }[keyof P], [...Depth, unknown]>
        : never;

type PatternsAt<K, Operand> = K extends `$${string}`
  ? K extends '$and' | '$or' | '$tuple'
    ? ElementsOf<Operand>
    : K extends '$not' | '$some' | '$every'
      ? Operand
      : K extends '$field'
        ? Operand[keyof Operand]
        : never
  : Operand;
