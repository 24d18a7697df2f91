import { bodyCost, shortJobCost, withSmallBody } from '../../src/service/operations/offload';

/** The work can be quadratic in the body's length: each section may inherit every key, or receive every change. */
export const iniCost = withSmallBody((req) => shortJobCost(bodyCost(req) * 4));
