import fc from 'fast-check';
import { expression, flags } from './expressions';
import { anyCount, items, listed, nested, quoted, repeated, several, template, words } from './growing';
import { scalar, shortScalar, text, value } from './values';

const shortLeaf = fc.oneof(
  shortScalar,
  template`{"$type":"${words('string number integer array object date')}"}`,
  template`{"${words('$gt $lte')}":${words('1 # "a"')}}`,
  words('"$0" {"$any":true} {"$exists":false} {"$cidr":"::/1"} {"$prefix":"a#"} {"$size":1}'),
  words('{"$instant":{"$gt":"2020-01-01"}} {"$compare":{"$eq":""}} {"$compare":{"$ne":"/a"}}'),
);
const longLeaf = fc.oneof(
  template`{"$exactly":${value}}`,
  template`{"$in":${listed(scalar)}}`,
  template`{"$gt":${fc.oneof(text, words('1e308 1e-400'))}}`,
  template`{"${words('$prefix $suffix $contains')}":${text},"$ignoreCase":${words('true false')}}`,
  template`{"$glob":${quoted(repeated(words('*a a* *ab#')))}}`,
);
const regexLeaf = template`{"$regex":${expression},"$flags":${flags}}`;
const leaf = fc.oneof({ arbitrary: shortLeaf, weight: 4 }, { arbitrary: longLeaf, weight: 2 }, regexLeaf);

const logic = words('$or $and');
const logicLevel = fc.oneof(template`{"${logic}":[@,${shortLeaf}]}`, template`{"${logic}":[${shortLeaf},@]}`);
const level = fc.oneof(
  logicLevel,
  template`{"${words('$not $some $every a a#')}":@}`,
  template`{"${words('$or $and $tuple')}":${words('[@] [@,@] [@,{"$not":@}]')}}`,
  fc.oneof(words('[@] {"a":@,"b":@} {"$capture":"c#","$every":@}'), template`{"a":@,"b":${shortLeaf}}`),
);

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    leaf,
    template`{"${words('$some $every $not a')}":${tie('tree')}}`,
    template`{"${words('$or $and $tuple')}":${listed(tie('tree'))}}`,
    template`{"${words('$or $and $tuple')}":[${several(tie('tree'))}]}`,
    template`{${items(template`"a#":${tie('tree')}`)}}`,
  ),
}));

export const thinroutePatterns = {
  logic: nested(logicLevel, shortLeaf),
  chains: nested(level, fc.oneof(shortLeaf, tree), anyCount),
  trees: tree,
  expressions: fc.oneof(regexLeaf, template`{"${words('a a# $some $not')}":${regexLeaf}}`),
};
