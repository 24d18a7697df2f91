import { expressFake } from './api/express-fake';

export = expressFake;
