import fc from 'fast-check';
import { gluedFrom } from './property';

const WORDS = ['a', 'b', 'Key', 'x1'];
const AWKWARD = [
  ' ',
  ' ',
  '\t',
  '"',
  '"',
  "'",
  '\\',
  ';',
  '#',
  '=',
  ':',
  '[',
  ']',
  '.',
  '-',
  '$',
  'é',
  '1',
  'true',
  'null',
  '\\n',
  '[]',
  '__proto__',
];

export const awkwardText = gluedFrom([...WORDS, ...AWKWARD]);
export const name = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(...WORDS) },
  gluedFrom([...WORDS, ...AWKWARD], 3),
);

const mostly = (usual, ...others) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, fc.constantFrom(...others));
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const indent = mostly('', ' ', '\t', '    ');
const value = fc.oneof(
  name,
  awkwardText,
  awkwardText.map((text) => `"${text}"`),
);
const tail = mostly('', ' ', ' ; note', ' # note', ' \\');

const header = joined(
  indent,
  fc.constant('['),
  fc.oneof(name, fc.constantFrom('s', 't', 'DEFAULT', 's.t', 's "Sub"')),
  fc.constant(']'),
  tail,
);
const entry = joined(
  indent,
  name,
  mostly('', '[]', '[k]', '[3]'),
  mostly('=', ' = ', ' = ', ':', '\t='),
  value,
  tail,
);
const line = fc.oneof(
  { weight: 10, arbitrary: entry },
  { weight: 3, arbitrary: header },
  fc.constantFrom('', '; c', '# c'),
  joined(indent, value),
);

/** Mostly well-formed documents, rich in the characters that dialects treat differently. */
export const iniDocument = fc
  .tuple(mostly('[main]', ''), fc.array(line, { maxLength: 6 }), mostly('\n', '\r\n'))
  .map(([first, lines, eol]) => [first, ...lines, ''].join(eol));

export const noise = gluedFrom(
  [...WORDS, ...AWKWARD, '=', '=', '[', ']', '\n', '\n', '\f', '\u00a0', 'on', '!', '('],
  12,
);
