import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { fakeRequest, fakeResponse } from '../../fakes';
import { resourceMounts } from '../../routes';
import { RESOURCES } from '../../routes/resources';
import { ruleSetsOf } from '../../routes/rules/rule-folder';
import { endpointsOf } from '../../routes/support/endpoints';
import { ThinrouteError } from '../../src/errors';
import { DIALECT_NAMES } from '../../src/ini/format';
import { gluedFrom, samples } from '../support/property';

/*
 * A search for requests that stay on the main thread and hold it. It tries every route that the routers
 * describe. It reads a clock, so only `npm run fuzz` runs it.
 */

const LONGEST_MS = 50;

const count = fc.constantFrom(1, 1, 3, 10, 30, 100, 300, 1000, 3000);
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
    String.raw`a (a?) (a*b)? .? \S [\S] \p{L} \p{Alpha} (a|b) a{999} (.?){99} [é-😀] [!-\uffff] \W ^ \b |`.split(
      ' ',
    ),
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

/** Bodies that a change to the route's example would hardly find. */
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

const magnitude = fc
  .oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 400 }))
  .chain((digits) => fc.bigInt(10n ** BigInt(digits - 1), 10n ** BigInt(digits)));

/** Any of a route's parameters, with numbers of every size, and ranges that are narrow as well as wide. */
function parametersFor({ parameters, example }) {
  const valueFor = (name) => {
    if (name === 'name') return fc.constantFrom(...ruleSetsOf(ruleFiles).keys());
    const choices = ['true', 'all', ...DIALECT_NAMES].filter(
      (each) => parameters.shape[name].safeParse(each).success,
    );
    return choices.length > 0 ? fc.constantFrom(...choices) : magnitude.map(String);
  };
  const names = Object.keys(parameters?.shape ?? {});
  const model = Object.fromEntries(names.map((name) => [name, valueFor(name)]));
  return fc
    .record(model, { requiredKeys: Object.keys(example?.parameters ?? {}) })
    .map((given) =>
      given.from && given.to ? { ...given, to: `${BigInt(given.from) + BigInt(given.to)}` } : given,
    );
}

/** The route's example with one field replaced, by a megabyte too. */
function bodiesFor({ example: { body } }, path) {
  const large = fc.constant(`[${Array(50_000).fill('[[[[[[[[[[]]]]]]]]]]')}]`);
  const changed = fc
    .tuple(fc.constantFrom(...Object.keys(body)), fc.oneof({ arbitrary: value, weight: 50 }, large))
    .map(([key, json]) => JSON.stringify({ ...body, [key]: '#' }).replace('"#"', () => json));
  return fc.oneof({ arbitrary: BODIES[path] ?? value, weight: 5 }, changed).map((json) => Buffer.from(json));
}

const ruleFiles = [];
for (const [i, json] of samples(cases, 1).entries()) {
  const file = { filename: `r${i}.json`, bytes: Buffer.from(json) };
  try {
    ruleSetsOf([file]);
    ruleFiles.push(file);
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
  }
}

/** The time of a route's rule and, if the rule keeps the request here, of its action. */
async function timeOf({ stack }, options) {
  const req = fakeRequest({ ...options, headers: { 'content-type': 'application/json' } });
  const costOf = stack.find(({ handle }) => handle.costOf)?.handle.costOf ?? (() => 0);
  const res = fakeResponse(req);
  const start = performance.now();
  try {
    if (costOf(req) <= 1) await stack.at(-1).handle(req, res);
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
  }
  const ms = performance.now() - start;
  res.destroy();
  return ms;
}

function shortened({ params, body = '' }) {
  return `${JSON.stringify(params)} ${body}`.replace(/(.{1,60}?)\1{2,}/g, '($1)…').slice(0, 400);
}

describe('requests that stay on the main thread', () => {
  for (const { method, path, route, description } of endpointsOf(
    resourceMounts(RESOURCES, () => ({ rulesDir: ruleFiles })),
  )) {
    it(`property: none for ${method} ${path} holds it for long`, async () => {
      const body = description.body ? bodiesFor(description, path) : fc.constant(undefined);
      let suspects = samples(fc.record({ params: parametersFor(description), body }), 30).map((options) => ({
        options,
      }));
      // A pause of the machine or the collector can outlast several runs, so suspects are timed again later.
      for (let round = 0; round < 3; round++, await sleep(100)) {
        for (const suspect of suspects) suspect.ms = await timeOf(route, suspect.options);
        suspects = suspects.filter(({ ms }) => ms > LONGEST_MS);
      }
      assert.deepEqual(
        suspects.slice(0, 5).map(({ ms, options }) => `${Math.round(ms)} ms: ${shortened(options)}`),
        [],
      );
    });
  }
});
