import fc from 'fast-check';
import { DIALECT_NAMES } from '../service';
import { expression, flags } from './expressions';
import { listed, oneOf, quoted, repeated, template, words } from './growing';
import { text, value } from './values';

const dialect = oneOf(...DIALECT_NAMES);
const defaults = repeated(words('k#=\n k=\n k[]=\n'), { longest: 4000 });
const sections = repeated(words('[s#]\n [s]\nk=1\n [a.#]\n k\n \\\n'));
const file = quoted(template`[DEFAULT]\n${defaults}${sections}`);
const changes = listed(template`{"section":"s","key":"${words('k k#')}","value":${value}}`);
const age = fc.oneof(value, repeated(words('9')), words('"1e19999" 1e9999'));

/** Bodies that mutating the route's example would be unlikely to produce. */
export const BODIES = {
  '/v1/match/classify': template`{"value":${value}}`,
  '/v1/text/find': fc.oneof(
    template`{"text":${text},"pattern":${expression},"flags":${flags}}`,
    template`{"text":${text},"literal":${text},"flags":${flags}}`,
  ),
  '/v1/text/numbers': template`{"text":${text}}`,
  '/v1/person': template`{"name":"a","age":${age}}`,
  '/v1/ini/parse': template`{"text":${file},"dialect":"${dialect}"}`,
  '/v1/ini/stringify': template`{"data":{"s":{${text}:${value}}},"dialect":"${dialect}"}`,
  '/v1/ini/edit': template`{"text":${file},"set":${changes},"dialect":"${dialect}"}`,
};

const megabyte = oneOf(`[${Array(50_000).fill('[[[[[[[[[[]]]]]]]]]]')}]`);

/** A route's example, unchanged or with one field replaced by a generated value or a megabyte of arrays. */
export function bodiesLike(example) {
  const replacement = fc.oneof({ arbitrary: value, weight: 5 }, megabyte);
  const changed = Object.keys(example).map((key) => {
    const [before, after] = JSON.stringify({ ...example, [key]: '<hole>' }).split('"<hole>"');
    return template`${oneOf(before)}${replacement}${oneOf(after)}`;
  });
  return fc.oneof(oneOf(JSON.stringify(example)), ...changed);
}
