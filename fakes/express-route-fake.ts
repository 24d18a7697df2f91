import { expressFake } from './api/express-fake';

/** A drop-in replacement for the package express-route-fake. It is the same object as `expressFake`. */
export = expressFake;
