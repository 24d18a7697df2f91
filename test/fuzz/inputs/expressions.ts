import fc from 'fast-check';
import { few, nested, oneOf, quoted, repeated, several, template, words } from './growing';

const narrow = words(String.raw`a b \d \w \. [a-z] \b`);
const wide = words(String.raw`. \S \S \W \D [\S] [^a] [\s\S] [é-😀] [!-\uffff] [\x{100}-\x{10ffff}]`);
const property = words(String.raw`\p{L} \P{Lu} \p{Alpha} \p{Greek} [\p{L}\p{N}] [^\p{Ll}]`);
const count = fc.oneof(
  { arbitrary: oneOf('', '', '+', '*', '?', '*?', '{3}'), weight: 6 },
  words('{1,30} {99} {999}'),
);
const term = template`${fc.oneof(narrow, wide, wide, property)}${count}`;
const terms = several(term, { separator: '' });

const group = fc.oneof(words('(@)? (@)* (?:@){2} (?:@){1,9} (@){30} (?i:@) (?s:@)+'), template`(@|${term})`);
const body = fc.oneof(terms, terms, repeated(terms), nested(group, terms, few), nested(group, term));

export const expression = quoted(template`${oneOf('', '^', '(?i)')}${body}${oneOf('', '$', '(#)?')}`);
export const flags = words('"" "i" "i" "m" "ims"');
