import { bodyCost, shortJobCost, withSmallBody } from '../../src/service/operations/offload';

/** Some work grows as the square of the length: each section may inherit every key, or take every change. */
export const iniCost = withSmallBody((req) => shortJobCost(bodyCost(req) * 4));
