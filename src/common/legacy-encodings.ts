/* Where Node.js's own decoders differ from WHATWG's, which browsers have. */

type Iconv = typeof import('iconv-lite');

/** An encoding of several bytes has a `table`, and one of single bytes has `chars`. */
interface IconvTable {
  table(): unknown[];
  chars: string;
}

/** Node.js lacks characters of these, or gives wrong ones. Each has the name of iconv-lite's table for it. */
const FROM_ICONV: Record<string, string> = {
  big5: 'big5',
  'euc-jp': 'euc-jp',
  'euc-kr': 'euc-kr',
  gb18030: 'gb18030',
  gbk: 'gb18030',
  ibm866: 'ibm866',
  'iso-8859-16': 'iso-8859-16',
  shift_jis: 'wholeshiftjis',
  'windows-1255': 'wholewindows1255',
};

const range = (first: number, count: number) =>
  String.fromCharCode(...Array.from({ length: count }, (_, i) => first + i));

/** GB18030-2022 gave these private characters real ones. */
const GB18030_2022: [string, string] = [
  `${range(0xe78d, 10)}\ue81e\ue826\ue82b\ue82c\ue832\ue843\ue854\ue864`,
  `\ufe10\ufe12\ufe11${range(0xfe13, 7)}${range(0x9fb4, 8)}`,
];

/** The characters that a decoder may give, and in the same order those that it should. */
const CORRECTIONS: Record<string, [wrong: string, right: string]> = {
  'windows-1252': [range(0x80, 32), '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'],
  'koi8-u': ['╝╬', 'ўЎ'],
  gb18030: GB18030_2022,
  gbk: GB18030_2022,
};

/** Those that Node.js does not know by name either. */
export function isOnlyKnownToIconv(label: string): boolean {
  return label.toLowerCase() === 'iso-8859-16';
}

/** Loaded when first needed, since its tables are large. A browser bundle leaves it out. */
function iconv(): Iconv | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
  const library = require('iconv-lite') as Iconv;
  if (!Object.hasOwn(library, 'decode')) return undefined;
  if (!library.encodingExists(FROM_ICONV.shift_jis)) addWholeTables(library);
  return library;
}

/** Two of iconv-lite's tables have gaps. Whole ones are added under other names, for us alone. */
function addWholeTables(library: Iconv): void {
  const { encodings } = library as unknown as { encodings: Record<string, IconvTable> };
  const { shiftjis, windows1255 } = encodings;

  // This one stops one character into the last row of those that users may define.
  const lastRow = [
    ['f941', range(0xe69d, 62)],
    ['f980', range(0xe6db, 125)],
  ];
  encodings[FROM_ICONV.shift_jis] = { ...shiftjis, table: () => [...shiftjis.table(), ...lastRow] };

  // This one lacks the unassigned bytes from 0x80 to 0x9f, which stand for control characters.
  const upperHalf = windows1255.chars.slice(-128);
  const chars = upperHalf.replace(/\ufffd/g, (gap, at: number) => (at < 32 ? range(0x80 + at, 1) : gap));
  encodings[FROM_ICONV['windows-1255']] = { ...windows1255, chars };
}

/** Decodes as WHATWG does. With `fatal`, it throws on bytes that the encoding does not allow. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const library = Object.hasOwn(FROM_ICONV, encoding) ? iconv() : undefined;
  const text =
    library?.decode(bytes, FROM_ICONV[encoding]) ?? new TextDecoder(encoding, { fatal }).decode(bytes);
  if (library && fatal && text.includes('\ufffd')) throw new TypeError(`the bytes are not valid ${encoding}`);
  if (!Object.hasOwn(CORRECTIONS, encoding)) return text;
  const [wrong, right] = CORRECTIONS[encoding];
  return text.replace(new RegExp(`[${wrong}]`, 'g'), (char) => right[wrong.indexOf(char)]);
}

/** Gives undefined for an encoding of single bytes, and in a browser. */
export function multiByteEncoderFor(encoding: string): ((text: string) => Uint8Array) | undefined {
  const isMultiByte = /^(?:big5|euc-|gb|shift_jis)/.test(encoding);
  const library = isMultiByte ? iconv() : undefined;
  // GBK is read as GB18030, but its programs cannot take what only that has.
  const name = encoding === 'gbk' ? encoding : FROM_ICONV[encoding];
  return library && ((text) => library.encode(text, name));
}
