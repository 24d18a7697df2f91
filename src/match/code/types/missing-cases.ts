import type { HasNote, NoteOn } from './fields';
import type { AnyArray, AnyFunction, Primitive } from './patterns';

/** Not callable, so the compiler's error shows its argument. */
export interface MissingCases<Left> {
  readonly missing: Left;
}

/** What is left, with a key that can only be missing written as the pattern for that. It looks three levels down. */
export type Shown<V, Depth extends unknown[] = []> = V extends Primitive | AnyArray | AnyFunction | Date
  ? V
  : Depth['length'] extends 3
    ? V
    : IfChanged<V, Rewritten<V, [...Depth, unknown]>>;

type Rewritten<V, Depth extends unknown[]> = {
  [K in keyof V as K extends NoteOn<string> ? never : K]: HasNote<V, K> extends true
    ? Exclude<V[K], undefined> | { $exists: false }
    : Shown<V[K], Depth>;
};

/** A type that has a name is easier to read by that name. */
type IfChanged<V, Copy> = [Copy] extends [V] ? V : { [K in keyof Copy]: Copy[K] } & {};
