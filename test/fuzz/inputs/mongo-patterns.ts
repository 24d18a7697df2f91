import fc from 'fast-check';
import { expression, flags } from './expressions';
import { anyCount, items, listed, nested, repeated, several, template, words } from './growing';
import { scalar, shortScalar } from './values';

const path = fc.oneof(words('a a b a# a.b a.0 a.0.a'), template`a${repeated(words('.a .0 .a.0'))}`);
const regex = template`{"$regex":${expression},"$options":${flags}}`;
const operator = fc.oneof(
  template`{"${words('$eq $ne $gt $lte')}":${shortScalar}}`,
  template`{"${words('$in $nin $all')}":${listed(scalar)}}`,
  words('{"$exists":false} {"$type":"string"} {"$size":2} {"$mod":[7,1]}'),
  regex,
);
const condition = fc.oneof(
  scalar,
  operator,
  nested(words('{"$elemMatch":@} {"$not":@}'), operator, anyCount),
);
const field = template`"${path}":${condition}`;

const comparison = template`{"${words('$eq $ne $gt')}":["$${path}",${fc.oneof(template`"$${path}"`, shortScalar)}]}`;
const exprLevel = template`{${words('"$not":[@] "$and":[@,@] "$or":[@,false] "$eq":[@,true]')}}`;
const expr = template`{"$expr":${nested(exprLevel, comparison, anyCount)}}`;

const query = fc.oneof(
  template`{${several(field)}}`,
  template`{${items(template`"a#":${condition}`)}}`,
  expr,
);
const logic = words('$or $and $nor');
const level = fc.oneof(
  template`{"${logic}":[@,{"${path}":${shortScalar}}]}`,
  template`{"${logic}":${words('[@] [@,@]')}}`,
  template`{"${path}":${words('{"$elemMatch":@} {"$not":{"$elemMatch":@}} {"$all":[{"$elemMatch":@}]}')}}`,
);

export const mongoPatterns = {
  chains: nested(level, template`{${field}}`),
  trees: fc.oneof(query, template`{"${logic}":${listed(query)}}`, nested(level, query, anyCount)),
  expressions: template`{"${path}":${regex}}`,
};
