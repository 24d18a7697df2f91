import { readBody } from '../../src/service/input/validation';
import { shortJobCost, withSmallBody } from '../../src/service/operations/offload';
import { searchBound } from './bounds';
import { find } from './schemas';

export const findCost = withSmallBody((req) => {
  const { text, pattern, literal = '' } = readBody(find.body, req);
  if (pattern !== undefined) return shortJobCost(searchBound(pattern, text));
  return shortJobCost(literal.length / 2000 + (literal.length * text.length) / 400_000);
});
