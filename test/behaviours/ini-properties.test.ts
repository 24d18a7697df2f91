import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Ini, ThinrouteError } from '../../src';
import { DIALECT_NAMES, formatFor } from '../../src/ini/format';
import { lookUp } from '../../src/ini/read/look-up';
import { checkedOutline } from '../../src/ini/read/outline';
import { sectionsOf } from '../../src/ini/read/settings';
import { awkwardText, iniDocument, name } from '../support/ini-documents';
import { forAll, gluedFrom } from '../support/property';

/** The result, or undefined if it throws a ThinrouteError. Anything else that is thrown fails the test. */
function unlessRejected(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
  }
}

const text = fc.oneof(name, awkwardText, gluedFrom(['a', '\n', '\r', '[b]', 'c=1', ' ']));
const value = fc.oneof({ weight: 6, arbitrary: text }, fc.array(text, { minLength: 2, maxLength: 3 }));
const keysOf = (child) => fc.dictionary(name, child, { maxKeys: 2, noNullPrototype: true });
const data = keysOf(fc.oneof({ weight: 4, arbitrary: keysOf(value) }, value, fc.constant(null)));

for (const dialect of DIALECT_NAMES) {
  describe(`the ${dialect} dialect`, () => {
    const parse = (input) => Ini.parse(input, { dialect }).data;

    it('property: what it writes reads back the same, or is rejected with a pointer', () => {
      let written = 0;
      forAll(
        data,
        (given) => {
          const output = unlessRejected(() => Ini.stringify(given, { dialect }));
          if (output === undefined) assert.throws(() => Ini.stringify(given, { dialect }), /\(at \/data\//);
          else assert.deepEqual(parse(output), given);
          written += Number(Boolean(output));
        },
        300,
      );
      assert.ok(written > 10, `only ${written} documents were written`);
    });

    it('property: an edit changes only what it names', () => {
      let edited = 0;
      const change = fc.tuple(
        iniDocument,
        fc.constantFrom('main', 'new'),
        fc.constantFrom('a', 'b', 'x1'),
        fc.option(value),
      );
      forAll(
        change,
        ([before, section, key, wanted]) => {
          const expected = unlessRejected(() => parse(before));
          if (
            !expected ||
            expected.DEFAULT ||
            ['true', 'null'].some((word) => [wanted].flat().includes(word))
          )
            return;
          const changes =
            wanted === null ? { remove: [{ section, key }] } : { set: [{ section, key, value: wanted }] };
          const after = unlessRejected(() => Ini.edit(before, { dialect, ...changes }));
          if (after === undefined) return;
          // These are escaped for PHP itself, which reads more than the raw scanner does.
          if (dialect === 'php' && [wanted].flat().some((each) => /["\\]/.test(each))) return;
          // To these owners, an empty line clears a list, and a value that starts on the next line is a table.
          if (dialect === 'systemd' && [expected[section]?.[key]].flat().includes('')) return;
          if (dialect === 'aws' && wanted?.[0] === '\n') return;
          edited++;

          if (wanted === null) delete expected[section]?.[key];
          else (expected[section] ??= {})[key] = wanted;
          // A list on repeated plain lines stays so, and PHP's parser gives the last of them.
          if (dialect === 'php' && Array.isArray(wanted) && !Array.isArray(parse(after)[section][key])) {
            assert.ok(before.split(key).length > 2);
            expected[section][key] = wanted.at(-1);
          }
          if (dialect === 'git' && Object.keys(expected[section] ?? {}).length === 0)
            delete expected[section];
          assert.deepEqual(parse(after), expected);
          if (wanted !== null) assert.equal(Ini.edit(after, { dialect, ...changes }), after);
        },
        500,
      );
      assert.ok(edited > 15, `only ${edited} edits were made`);
    });

    it('property: setting a key to the value that get gave changes nothing', () => {
      const format = formatFor({ dialect });
      let tried = 0;
      const written = (given) =>
        unlessRejected(() => Ini.edit('', { dialect, set: [{ section: 's', key: 'k', value: given }] }));
      forAll(
        fc.oneof(iniDocument, value.map(written)),
        (before = '') => {
          const blocks = unlessRejected(() => checkedOutline(before, format).blocks) ?? [];
          for (const { section, key } of sectionsOf(before, blocks, format).flatMap(
            ({ settings }) => settings,
          )) {
            const { value: got } = lookUp(before, { section, key }, format);
            // An object is set one member at a time.
            if (got === undefined || [got].flat().some((each) => each instanceof Object)) continue;
            // PHP drops a bare null, so setting that text must quote it.
            if (dialect.startsWith('php') && [got].flat().at(-1) === 'null') continue;
            tried++;
            assert.equal(Ini.edit(before, { dialect, set: [{ section, key, value: got }] }), before);
          }
        },
        200,
      );
      assert.ok(tried > 30, `only ${tried} keys were set`);
    });

    it('property: any bytes give data or a typed error, and change no prototype', () => {
      const inherited = Object.getOwnPropertyNames(Object.prototype);
      const hostile = gluedFrom(
        [
          '[__proto__]',
          '[constructor.prototype]',
          '[a.__proto__]',
          '__proto__',
          '[]',
          "='{}'",
          '=1',
          '\n',
          '\n',
        ],
        12,
      );
      forAll(fc.oneof(fc.uint8Array(), iniDocument.map(Buffer.from), hostile.map(Buffer.from)), (bytes) => {
        const parsed = unlessRejected(() => parse(bytes)) ?? {};
        assert.deepEqual(parsed, JSON.parse(JSON.stringify(parsed)));
        assert.deepEqual(Object.getOwnPropertyNames(Object.prototype), inherited);
      });
    });
  });
}
