import { expressFake } from './express-fake';

export = expressFake;
