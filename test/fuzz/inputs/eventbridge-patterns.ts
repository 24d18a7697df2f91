import fc from 'fast-check';
import {
  anyCount,
  copiesOf,
  growing,
  items,
  listed,
  nested,
  oneOf,
  quoted,
  repeated,
  several,
  template,
  words,
} from './growing';
import { shortScalar, text } from './values';

const matcher = fc.oneof(
  shortScalar,
  words('{"exists":true} {"exists":false} {"numeric":[">",0]} {"cidr":"10.0.0.0/8"}'),
  template`{"${words('prefix suffix equals-ignore-case')}":${text}}`,
  template`{"wildcard":${quoted(repeated(words('*a a* *ab#')))}}`,
  template`{"anything-but":${listed(words('1 # "a#"'))}}`,
);
const options = fc.oneof(words('[1] [1,2] [{"exists":true}] [{"exists":false}]'), listed(matcher));

// Fields are tried in the order of their names, so shared ones come both before and after the others.
const sharedName = words('a m z zz a.a z.a');
const field = template`"${fc.oneof(sharedName, words('b# c# b#.a'))}":${options}`;
const sharedField = template`"${sharedName}":${words('[1] [{"exists":true}] [{"exists":false}]')}`;

const branchWith = (name, shared) => template`{"${words(name)}":[1],${shared}}`;
const branches = fc.oneof(
  template`[${several(template`{${several(field)}}`, { minLength: 2 })}]`,
  sharedField.chain((textAt) => {
    const shared = fc.constant(textAt);
    return template`[${branchWith('b# b#.a', shared)},${branchWith('c# y#', shared)}]`;
  }),
);

const PATH = ['p', 'q', 'r', 's', 't', 'u'];

/** Object members that set `path` once for each list, with a different mix of dotted and nested keys each time. */
function spellings(path, lists) {
  const members = [`"${path.join('.')}":${lists[0]}`];
  const rest = lists.slice(1);
  for (let split = 1; split < path.length && rest.length > 0; split++) {
    const share = rest.splice(0, 2 ** (path.length - split - 1));
    members.push(`"${path.slice(0, split).join('.')}":{${spellings(path.slice(split), share)}}`);
  }
  return members.join(',');
}

/** An object can have only one `$or` key, but dotted names can reach the same object again and again. */
const choicesOnOneObject = fc
  .tuple(branches, growing, several(sharedField))
  .map(([branchesAt, countAt, fieldsAt]) => (size) => {
    const choices = spellings([...PATH, '$or'], copiesOf(branchesAt(size), countAt(size)));
    return `{"$or":[{${choices}}],"${PATH.join('.')}":{${fieldsAt(size)}}}`;
  });

const object = fc.oneof(
  template`{${several(field)}}`,
  template`{${items(template`"b#${oneOf('', '.a')}":${options}`)}}`,
  template`{"$or":${branches},${field}}`,
  template`{"$or":${listed(template`{${field}}`)}}`,
  template`{${items(template`"b#":{"$or":${branches},${sharedField}}`)}}`,
);
const level = fc.oneof(
  template`{"${words('p p.p b#')}":@${fc.oneof(oneOf(''), template`,${field}`)}}`,
  template`{"$or":[@,{${field}}],${sharedField}}`,
  template`{"$or":[@],"p.$or":${branches}}`,
  words('{"$or":[@,@]} {"p":@,"q":@}'),
);

export const eventbridgePatterns = {
  chains: nested(level, object, anyCount),
  trees: object,
  choices: choicesOnOneObject,
};
