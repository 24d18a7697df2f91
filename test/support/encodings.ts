/** How editors and shells save Unicode text: the encoding, and whether it starts with a byte-order mark. */
export const UNICODE_FORMS = [
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', false],
];
