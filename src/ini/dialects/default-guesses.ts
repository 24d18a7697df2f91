import type { Entry } from './interface';

/**
 * Warnings for lines on which programs disagree, so that the default dialect had to guess. Each names the option
 * that settles it.
 */
export const GUESSES = {
  possible_inline_comment:
    'A ; or # after a space may start a comment. It counts as part of the value, and so goes if that is replaced. inlineComments=true cuts it off, and an edit then keeps it',
  header_in_value: 'This is indented, so it continues the value above. dialect=windows reads it as a header',
  indented_key: 'This indented line was taken as a key. dialect=python reads it as more of the value above',
  indented_continuation: 'This indented line continues the value above. With dialect=windows it stands alone',
  final_backslash:
    'A final backslash joins lines here only after a space. With dialect=windows it never does',
  unclosed_quote: 'This quote is not closed on its line, so it was kept as text, as with dialect=windows',
  braces:
    'Blocks in braces are not supported and were read flat. If the braces are text, use dialect=windows',
  arrow: 'The > of => was kept in the value, since => is not supported. If it is text, use dialect=windows',
  colon_before_equals: 'This line was split at its =. dialect=python splits it at the : before that',
  several_pairs:
    'This was read as one key and one value, since several pairs on a line are not supported. If that is right, use dialect=windows',
  quotes_removed: 'The quotes were removed, but to systemd they matter. dialect=systemd keeps them',
};

export type Guess = keyof typeof GUESSES;

/**
 * Reports the guesses that were made in reading one line. `separator` is where it was split, or −1 if it is a
 * bare key.
 */
export function guessAbout(
  line: string,
  separator: number,
  { key, value, quoted }: Entry,
): Guess | undefined {
  if (typeof value !== 'string') return /^[{}]/.test(key) ? 'braces' : undefined;
  if (quoted) return /^(?:Exec[A-Z]\w+|Environment)$/.test(key) ? 'quotes_removed' : undefined;
  if (line[separator] === ':') return key.includes('[') && !key.includes(']') ? 'several_pairs' : undefined;
  if (key.includes(':')) return 'colon_before_equals';
  if (line[separator + 1] === '>') return 'arrow';
  if (value.endsWith('{')) return 'braces';
  if (/^["']/.test(value) && !value.includes(value[0], 1)) return 'unclosed_quote';
  return key.length === separator && key.includes(' ') && / \w+=/.test(value) ? 'several_pairs' : undefined;
}
