import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { capture, fakeRequest, fakeResponse } from '../../fakes';
import { OUT_OF_TIME, withinBudget } from '../../src/effort';
import { ThinrouteError } from '../../src/errors';
import { DIALECT_NAMES } from '../../src/ini/syntax';
import { createApp } from '../../src/service';
import { INLINE_MS, LARGEST_INLINE_BODY } from '../../src/service/main-host';
import { gluedFrom, samples } from '../support/property';

/* A search for small requests that hold the main thread. It reads a clock, so only `npm run fuzz` runs it. */

const LONGEST_MS = 10;

const count = fc.constantFrom(1, 3, 30, 100, 300, 1000, 3000);
const repeated = (unit) => fc.tuple(unit, count).map(([text, times]) => text.repeat(times));
const listed = (unit) =>
  fc
    .tuple(unit, count)
    .map(([text, times]) => `[${Array(Math.min(times, Math.ceil(7000 / text.length))).fill(text)}]`);
const quoted = (text) => text.map((each) => JSON.stringify(each));
const template = (parts, ...holes) => fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));
const words = (text) => fc.constantFrom(...text.split(' '));

const expression = repeated(
  gluedFrom(
    String.raw`a (a?) (a*b)? .? \S [\S] \p{L} \p{Alpha} (a|b) a{999} (.?){99} [é-😀] ^ \b |`.split(' '),
    3,
  ),
);
const flags = words('"" "i" "m" "ims"');
const text = quoted(repeated(fc.constantFrom('a', 'ab ', '1 ', 'É')));
const scalar = fc.oneof(
  words('1 1e308 2e307 1e99 1e-400 "a" {} [] {"$date":"2026-01-01"} "2026-01-01" "::1"'),
  text,
);
const value = fc.oneof(scalar, listed(scalar), template`{"a":${listed(scalar)}}`);
const { pattern } = fc.letrec((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(scalar, words('"$0" {"$any":true} {"$cidr":"::/1"} {"$instant":{"$gt":"2020-01-01"}}')),
    template`{"${words('$exactly $in $gt $prefix $contains $glob')}":${value}}`,
    template`{"$regex":${quoted(expression)},"$flags":${flags}}`,
    template`{"${words('$some $every $not a')}":${tie('pattern')}}`,
    template`{"${words('$or $and $tuple')}":${listed(tie('pattern'))}}`,
  ),
}));
const cases = listed(template`{"when":${pattern},"then":${fc.oneof(scalar, listed(fc.constant('"$0"')))}}`);
const foreignCases = listed(
  fc.oneof(
    template`{"when":{"a":${listed(words('1 {"prefix":"a"} {"wildcard":"*a*"} {"anything-but":1}'))}}}`,
    template`{"when":{"a.a.a":{"${words('$in $nin $all')}":${listed(scalar)}}}}`,
  ),
);
const dialect = fc.constantFrom(...DIALECT_NAMES);
const numbered = (unit) =>
  fc
    .tuple(unit, count)
    .map(([line, times]) => Array.from({ length: times }, (_, i) => line.replace('#', i)).join(''));
const file = quoted(
  template`[DEFAULT]\n${numbered(words('k#=\n k=\n k[]=\n'))}${numbered(words('[s#]\n [s]\nk=1\n [a.#]\n k\n \\\n'))}`,
);
const changes = listed(template`{"section":"s","key":"k","value":${value}}`);

const BODIES = {
  '/v1/match': fc.oneof(
    template`{"cases":${cases},"${words('value values')}":${value},"explain":${words('true false')},"mode":"all"}`,
    template`{"cases":${foreignCases},"syntax":"${words('mongo eventbridge')}","value":${value},"explain":true}`,
  ),
  '/v1/match/check': template`{"cases":${cases}}`,
  '/v1/match/classify': template`{"value":${value}}`,
  '/v1/text/find': template`{"text":${text},"pattern":${quoted(expression)},"flags":${flags}}`,
  '/v1/text/numbers': template`{"text":${text}}`,
  '/v1/person': template`{"name":"a","age":${fc.oneof(value, repeated(fc.constant('9')), words('"1e19999" 1e9999'))}}`,
  '/v1/ini/parse': template`{"text":${file},"dialect":"${dialect}"}`,
  '/v1/ini/stringify': template`{"data":{"s":{${text}:${value}}},"dialect":"${dialect}"}`,
  '/v1/ini/edit': template`{"text":${file},"set":${changes},"dialect":"${dialect}"}`,
};
const magnitude = (digits) =>
  fc
    .integer({ min: 1, max: digits })
    .chain((power) => fc.bigInt(1n, 10n ** BigInt(power)))
    .map(String);
const range = fc
  .tuple(magnitude(15), magnitude(7))
  .map(([from, span]) => ({ query: { from, to: `${+from + +span}` } }));
const one = (name, digits) => magnitude(digits).map((n) => ({ params: { [name]: n } }));
const QUERIES = {
  '/v1/factorial/:n': one('n', 5),
  '/v1/primes/count': fc.oneof(
    range,
    magnitude(12).map((to) => ({ query: { to } })),
  ),
  '/v1/primes/nth/:k': one('k', 10),
  '/v1/primes/check/:n': one('n', 1300),
  '/v1/primes/next/:n': one('n', 620),
  '/v1/binomial/:n/:k': fc.record({ params: fc.record({ n: magnitude(6), k: magnitude(6) }) }),
  '/v1/primes/factors/:n': one('n', 50),
};

describe('small requests on the main thread', () => {
  const finder = capture(createApp());

  function timeOf(action, options) {
    const req = fakeRequest(options);
    const [res, start] = [fakeResponse(req), performance.now()];
    try {
      withinBudget(INLINE_MS, () => action(req, res));
    } catch (error) {
      if (error !== OUT_OF_TIME && !(error instanceof ThinrouteError)) throw error;
    }
    return performance.now() - start;
  }

  async function search(method, path, requests) {
    const action = finder.getRouteAction(method, path);
    // A pause of the machine or the collector can outlast several runs, so suspects are timed again later.
    let slow = requests;
    for (let round = 0; round < 4; round++, await sleep(100))
      slow = slow.filter((options) => timeOf(action, options) > LONGEST_MS);
    assert.deepEqual(
      slow.slice(0, 5).map(
        (options) =>
          `${timeOf(action, options)} ms: ${String(options.body ?? JSON.stringify(options))
            .replace(/(.{1,60}?)\1{2,}/g, '($1)…')
            .slice(0, 400)}`,
      ),
      [],
    );
  }

  for (const [path, body] of Object.entries(BODIES)) {
    it(`property: no body for ${path} holds it for long`, () => {
      const small = body.filter(({ length }) => length <= LARGEST_INLINE_BODY);
      return search(
        'post',
        path,
        samples(small, 20).map((each) => ({
          body: Buffer.from(each),
          headers: { 'content-type': 'application/json' },
        })),
      );
    });
  }
  for (const [path, options] of Object.entries(QUERIES))
    it(`property: no number for ${path} holds it for long`, () => search('get', path, samples(options, 10)));
});
