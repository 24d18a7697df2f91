// This file is only compiled, with `exactOptionalPropertyTypes`. An optional key then never holds `undefined`.
import { match } from 'thinroute';

declare const basket: { coupon?: string };

match(basket)
  .with({ coupon: { $type: 'string' } }, ({ coupon }) => coupon.length)
  .with({ coupon: { $exists: false } }, () => 0)
  .exhaustive();
match(basket).with({ coupon: '$0' }, (coupon) => coupon.length);
