// This file must not compile. A test reads the compiler's message.
import { match } from 'thinroute';

declare const order: { paid: boolean; state: 'open' | 'shipped' };

match(order)
  .with({ state: 'open' }, () => 1)
  .with({ paid: true }, () => 2)
  .exhaustive();
