import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Text } from '../../src';
import { forAll, gluedFrom } from '../support/property';

function byJavaScript(text, pattern, flags) {
  return [...text.matchAll(new RegExp(pattern, `${flags}gu`))].map((found) => ({
    text: found[0],
    index: found.index,
    groups: found.slice(1).map((group) => group ?? null),
    named: Object.fromEntries(
      Object.entries(found.groups ?? {}).map(([name, group]) => [name, group ?? null]),
    ),
  }));
}

function agrees(text, pattern, flags = '') {
  assert.deepEqual(Text.find(text, { pattern, flags }).matches, byJavaScript(text, pattern, flags));
}

describe('Text.numbers', () => {
  it('gives runs of digits as they are written', () => {
    assert.deepEqual(Text.numbers('😀 007, 1.5').numbers, [
      { text: '007', index: 3 },
      { text: '1', index: 8 },
      { text: '5', index: 10 },
    ]);
    assert.deepEqual(Text.numbers('none'), { containsNumber: false, numbers: [] });
  });
});

describe('Text.find', () => {
  const asInJavaScript = [
    ['empty matches, which step over an emoji', 'a😀b', 'x*'],
    ['named groups and groups that take no part', '2026-03 7', '(?<year>\\d+)(?:-(?<month>\\d+))?'],
    ['Windows line ends under m', 'one\r\ntwo\r\n', '^\\w+$', 'm'],
    ['a pattern that names the carriage return', 'a\r\nb\n', '\\w\\r\\n', 'm'],
    ['the dot under s', 'a\nb\rc', 'a.b.c', 's'],
    ['letter case beyond ASCII', 'ÉCOLE', 'école', 'i'],
    ['Unicode spaces', 'a\u00a0b\u2003c\vd', '\\S\\s[^\\s]'],
    ['code point escapes', 'é😀😀', '\\u00e9\\u{1F600}\\ud83d\\ude00'],
    ['properties', 'aβ1', '\\p{Script=Greek}|\\P{L}'],
    ['an optional group that could be empty', 'x x1', 'x(\\d*)?'],
    ['long property names', 'aβ1_', '\\p{Letter}|\\p{ASCII}|[^\\p{sc=Grek}]'],
    ['counts that multiply past 1,000', 'a.bb.c', '(?:\\w{1,64}\\.){1,20}'],
    ['a count past 1,000', 'a'.repeat(1600), 'a{1500}|(a{2,1200}?)'],
    ['group names that RE2 lacks', 'ab', '(?<$a>a)(?<é>b)'],
    ['odd classes', '[a]\b\n', '[[]|[\\b]|[^]'],
  ];
  for (const [name, ...args] of asInJavaScript)
    it(`agrees with JavaScript on ${name}`, () => agrees(...args));

  it('property: agrees with JavaScript', () => {
    const atom = fc.constantFrom(
      'a',
      'B',
      '😀',
      '.',
      '\\d',
      '\\s',
      '\\S',
      '\\W',
      '[a-c]',
      '[^a]',
      '[\\s1]',
      '[^\\S ]',
      '[b\\S]',
      '(a|b)',
      '(?:ab)',
    );
    const term = fc.oneof(
      fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '+?', '{1,2}')).map((parts) => parts.join('')),
      fc.constantFrom('^', '$', '\\b', '|'),
    );
    const pattern = fc.array(term, { maxLength: 4 }).map((terms) => terms.join(''));
    const text = gluedFrom(['a', 'b', 'A', '1', ' ', '\n', '\r\n', '😀', '\u00a0'], 10);
    forAll(
      fc.tuple(text, pattern, fc.constantFrom('', 'i', 'm', 's', 'ims')),
      ([...args]) => {
        // V8 also tries an assertion between the halves of a surrogate pair.
        fc.pre(byJavaScript(...args).every(({ index }) => args[0].slice(index).isWellFormed()));
        agrees(...args);
      },
      1500,
    );
  });

  it('property: accepts what JavaScript accepts without the u flag, and finds the same matches', () => {
    const pieces =
      '[ [ ] ] ^ - - a b 1 { } {2} {1,} {,2} ( (?: ) | + ? . $ \\w \\s \\S \\b \\B \\- \\e \\_ \\0 \\x4 \\x41 \\cJ \\u00e9 \\é \\/';
    const text = 'ab-1_ e{,2}x4A\né/]aa\0';
    forAll(
      gluedFrom(pieces.split(' '), 6),
      (pattern) => {
        let theirs;
        try {
          theirs = [...text.matchAll(new RegExp(pattern, 'g'))].map((found) => [found.index, found[0]]);
        } catch {
          return;
        }
        // A repeated group that can match nothing is a listed difference.
        if (/\)[+?{]/.test(pattern)) return;
        assert.deepEqual(
          Text.find(text, { pattern }).matches.map((found) => [found.index, found.text]),
          theirs,
        );
      },
      4000,
    );
  });

  it('takes a hyphen beside a class escape as itself', () => {
    for (const pattern of ['[\\w\\s-.]+', '[\\s-_]+'])
      assert.equal(Text.find('!-!', { pattern }).matches[0].text, '-');
  });

  it('rejects, before running it, a pattern that would take too much memory', () => {
    assert.throws(() => Text.find('a', { pattern: '(a?)'.repeat(6000) }), {
      code: 'limit_exceeded',
      message: /8000000/,
    });
    assert.throws(() => Text.find('a', { pattern: '(?:(?:a{999}){999}){999}' }), {
      code: 'limit_exceeded',
      message: /500 MB/,
    });
  });

  it("takes RE2's own short forms under m too", () => {
    const found = (pattern) =>
      Text.find('ab\r\n[\r\nc', { pattern, flags: 'm' }).matches.map(({ text }) => text);
    assert.deepEqual(['^\\pL+$', '^\\Q[\\E', '^\\Qab\\E$'].map(found), [['ab', 'c'], ['['], ['ab']]);
  });

  it('treats no character of a literal as special', () => {
    const { matches } = Text.find('1+1 (a.*) (A.*)', { literal: '(a.*)', flags: 'gi' });
    assert.deepEqual(
      matches.map(({ index }) => index),
      [4, 10],
    );
  });

  it('says whether the limit cut anything off', () => {
    assert.deepEqual(
      [2, 3].map((limit) => Text.find('aaa', { literal: 'a', limit }).truncated),
      [true, false],
    );
  });

  it('finishes on a pattern that would backtrack for ever', () => {
    assert.deepEqual(Text.find(`${'a'.repeat(50_000)}!`, { pattern: '^(a+)+$' }).matches, []);
  });

  it('says why it rejects a pattern', () => {
    for (const pattern of ['(a)\\1', '(?<x>a)\\k<x>', 'a(?=b)', '(?<!a)b'])
      assert.throws(() => Text.find('', { pattern }), /backtracking/);
    for (const pattern of ['(', '[a', 'a**', '\\'])
      assert.throws(() => Text.find('', { pattern }), /not a valid regular expression/);
    assert.throws(() => Text.find('', { pattern: 'a', flags: 'y' }), /not a flag/);
    assert.throws(() => Text.find('', {}), /either pattern or literal/);
  });
});
