import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Match, ThinrouteError } from '../../src';
import { gluedFrom, samples } from '../support/property';
import { run } from '../support/tools';

// PHP has PCRE2. Its own u flag would also make \w and its kin Unicode, which MongoDB does not.
const SCRIPT = `
[$patterns, $texts] = json_decode(stream_get_contents(STDIN));
echo json_encode(array_map(fn ($p) => array_map(fn ($t) => @preg_match("\\x01(*UTF)$p[0]\\x01$p[1]", $t), $texts), $patterns));`;

const PIECES =
  String.raw`a B é . ^ $ * + ? {2} | ( ) (?: (?i) (?s) (?m) (?x) (?-i) (?i: (?#c) [ [^ ] - # [[:alpha:]] [^[:^space:]] [[:upper:][:punct:]]
  \s \S \h \H \v \V \R \N \e \n \r \w \b \A \Z \z \Q \E \x61 \x{e9} \o{141} \x \cJ \p{Lu} \] \.`.split(/\s+/);
const TEXTS = [
  '',
  'a',
  'A',
  'aB',
  'b',
  'é',
  'É',
  'a\n',
  'a\nB',
  'a\r\nB',
  '\r',
  ' ',
  '\t',
  '\v',
  '\xa0',
  '\u2028',
  '\x1b',
  ']',
  '-',
  '.',
  'a a',
  '#',
  'aa',
  '\0',
];

describe("mongo's $regex against PCRE2", function () {
  this.timeout(600_000);

  it('answers alike, or refuses', () => {
    const patterns = samples(
      fc.tuple(gluedFrom([...PIECES, ' '], 5), fc.constantFrom('', '', 'i', 'm', 's', 'x')),
      20_000,
    );
    const theirs = JSON.parse(
      run('php', ['-r', SCRIPT], { input: JSON.stringify([patterns, TEXTS]), from: 'php-cli' }),
    );
    const differences = [];
    let compared = 0;
    patterns.forEach(([$regex, $options], i) => {
      let matcher;
      try {
        matcher = Match.compile([{ when: { a: { $regex, $options } } }], { syntax: 'mongo' });
      } catch (error) {
        if (!(error instanceof ThinrouteError)) throw error;
      }
      // PCRE2 10.42 forgets \S in a negated class that also has a POSIX name.
      if (!matcher || theirs[i][0] === false || /\[\^.*\\S.*\[:/.test($regex)) return;
      compared++;
      // docs/reference/matching.md gives this difference.
      const isKnown = (text) =>
        text.endsWith('\n') && $regex.includes('^') && ($options + $regex).includes('m');
      const text = TEXTS.find(
        (a, j) => !isKnown(a) && matcher.first({ a }).matched !== Boolean(theirs[i][j]),
      );
      if (text !== undefined) differences.push(JSON.stringify([$regex, $options, text]));
    });
    assert.deepEqual(differences.sort((a, b) => a.length - b.length).slice(0, 40), []);
    assert.ok(
      compared > 0.95 * theirs.filter(([first]) => first !== false).length,
      `only ${compared} were compared`,
    );
  });
});
