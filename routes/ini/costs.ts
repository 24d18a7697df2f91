import { bodyCost, withSmallBody } from '../support/offload';

/** Some work grows as the square of the length: each section may inherit every key, or take every change. */
export const iniCost = withSmallBody((req) => bodyCost(req) * 4);
