import { readBody } from '../support/input';
import { shortJobCost, withSmallBody } from '../support/offload';
import { searchBound } from './bounds';
import { find } from './schemas';

export const findCost = withSmallBody((req) => {
  const { text, pattern, literal = '' } = readBody(find.body, req);
  if (pattern !== undefined) return shortJobCost(searchBound(pattern, text));
  return shortJobCost(literal.length / 2000 + (literal.length * text.length) / 400_000);
});
