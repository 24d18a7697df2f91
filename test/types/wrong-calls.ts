// This file is only compiled. The comment after a call is a part of its error.
import { match } from 'thinroute';

declare const value: { kind: 'a'; errors: string[]; n: number };
const one = () => 1;
const chain = match(value);

chain.with({ kind: 'c' }, one); // Type '"c"' is not assignable
chain.with({ kind: 'c', errors: [] }, one); // Type '"c"' is not assignable
chain.with({ kind: 'c', n: (n) => n > 1 }, one); // Type '"c"' is not assignable
chain.with({ kind: 'a', knd: 'a' }, one); // notInTheValue: "knd"
chain.with({ errors: [], knd: 'a' }, one); // notInTheValue: "knd"
chain.with({ errors: [] }, 1); // Argument of type 'number'
chain.with({ n: (n) => n > 1 }, 1); // Argument of type 'number'
chain.with({ n: 1 }, { n: 2 }, one); // Expected 2 arguments, but got 3
match(value, (case_) => {
  case_({ n: 1 }, { n: 2 }, one); // Expected 2 arguments, but got 3
});
