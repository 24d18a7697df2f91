// This file must not compile. A test reads the compiler's message.
import { match } from 'thinroute';

declare const order: { paid: boolean; state: 'open' | 'shipped' };

match(order)
  .with({ state: 'open' }, () => 1)
  .with({ paid: true }, () => 2)
  .exhaustive();

declare const basket: { coupon?: 'ten' };

match(basket)
  .with({ coupon: match.ANY }, () => 1)
  .exhaustive();

match(basket)
  .with({ coupon: 'ten' }, () => 1)
  .with({ coupon: { $exists: false } }, () => 2)
  .exhaustive();
