import fc from 'fast-check';
import { DIALECT_NAMES } from '../../src/ini/format';
import { awkwardText, iniDocument } from '../support/ini-documents';
import { both, listOf, objectOf, operator, pattern, value } from '../support/patterns';
import { gluedFrom } from '../support/property';

/* Generators for what users give to a release. They reach past what any one release takes. */

const exactly = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const someOf = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const casesOf = (when) => listOf(record({ when, then: fc.constantFrom('hit', '$0', null) }), 1);

const key = fc.constantFrom('a', 'b');
const scalar = fc.constantFrom(0, 1, 2, 'a', 'ab', 'Ab', true, null);
const field = fc.oneof(scalar, listOf(scalar));
const inner = objectOf(fc.oneof(field, objectOf(field, key), listOf(objectOf(field, key))), key);
const document = objectOf(fc.oneof(field, inner, listOf(inner)), key);

export const thinrouteCases = record({ cases: casesOf(pattern), values: exactly(value, 6) });

const comparison = fc.oneof(
  operator(['$eq', '$ne', '$gt', '$gte', '$lt', '$lte'], scalar),
  operator(['$in', '$nin', '$all'], listOf(scalar)),
  operator(['$exists'], fc.boolean()),
  operator(['$size'], fc.nat(2)),
  operator(['$type'], fc.constantFrom('string', 'number', 'array', 'null', 'object', 'bool')),
);
const condition = fc.oneof(field, comparison, operator(['$not', '$elemMatch'], comparison));
const query = objectOf(condition, fc.constantFrom('a', 'b', 'a.b', 'a.0'));
const mongoPattern = fc.oneof(query, operator(['$and', '$or', '$nor'], listOf(query, 1)));
export const mongoCases = record({ cases: casesOf(mongoPattern), values: exactly(document, 6) });

const matcher = fc.constantFrom(
  { exists: false },
  { exists: true },
  { prefix: 'a' },
  { suffix: 'b' },
  { wildcard: 'a*' },
  { numeric: ['>', 0, '<=', 2] },
  { 'anything-but': [0, 1] },
  { 'equals-ignore-case': 'AB' },
);
const options = listOf(fc.oneof(scalar, matcher, fc.constant({ exists: false })), 1);
const filled = (child) =>
  objectOf(child, fc.constantFrom('a', 'b', 'a.b')).filter((each) => Object.keys(each).length > 0);
const { eventPattern } = fc.letrec((tie) => ({
  fields: filled(fc.oneof({ maxDepth: 2 }, options, tie('eventPattern'))),
  choice: operator(['$or'], exactly(tie('eventPattern'), 2)),
  eventPattern: fc.oneof(
    { maxDepth: 2 },
    tie('fields'),
    tie('choice'),
    both(tie('fields'), tie('choice')),
    both(tie('choice'), tie('fields')),
  ),
}));
export const eventCases = record({ cases: casesOf(eventPattern), values: exactly(document, 10) });

const atom = fc.constantFrom(...String.raw`a b 1 . \. \d \w \s \n [a-c] [^a] \x61 \u0062 \p{Lu}`.split(' '));
const anchor = fc.constantFrom('^', '$', '$', '\\b');
const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '{2}', '{1,3}', '+?');
const { alternatives } = fc.letrec((tie) => ({
  group: joined(fc.constantFrom('(', '(?:'), tie('alternatives'), fc.constant(')'), quantifier),
  term: fc.oneof({ maxDepth: 2 }, joined(atom, quantifier), anchor, tie('group')),
  sequence: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
  alternatives: listOf(tie('sequence'), 1).map((branches) => branches.join('|')),
}));
export const expressions = record({
  source: alternatives,
  flags: fc.constantFrom('', '', 'i', 'm', 's'),
  text: gluedFrom(['a', 'b', 'B', '1', '.', ' ', '\n'], 5),
});

const FILENAMES =
  `app.ini app.conf settings.cfg .env a.service my.cnf setup.cfg tox.ini pytest.ini alembic.ini
  platformio.ini ansible.cfg .gitconfig php.ini .npmrc desktop.ini supervisord.conf jail.local epel.repo
  .aws/config pool.d/www.conf a.desktop smb.conf grafana.ini rclone.conf sssd.conf openssl.cnf`.split(/\s+/);
const choiceOfDialect = fc.oneof(
  record({ filename: fc.constantFrom(...FILENAMES) }),
  record({ dialect: fc.constantFrom(...DIALECT_NAMES) }),
  fc.constant({}),
);
const readingOption = fc.constantFrom(
  {},
  {},
  {},
  { types: true },
  { inlineComments: true },
  { duplicates: 'last' },
  { repeatedSections: 'array' },
);
const plainDocument = fc.constantFrom('[main]\na=1\n', '; c\n[main]\na = x\nb = 2\n\n[s]\nKey = true\n');
const text = fc.oneof(iniDocument, plainDocument);
export const iniReadings = record({ text, options: both(choiceOfDialect, readingOption) });

const place = { section: fc.constantFrom('main', 's'), key: fc.constantFrom('a', 'b', 'Key') };
const written = fc.oneof(fc.constantFrom('1', 'x', 'two words'), awkwardText);
const change = fc.oneof(
  record({ set: exactly(record({ ...place, value: written }), 1) }),
  record({ add: exactly(record({ ...place, value: written }), 1) }),
  record({ remove: exactly(record(place), 1) }),
);
const editingOption = fc.constantFrom({}, {}, {}, { inlineComments: true });
export const iniEdits = record({ text, options: both(both(choiceOfDialect, editingOption), change) });

export const iniWritings = record({
  data: objectOf(objectOf(written, place.key), place.section),
  options: choiceOfDialect,
});

const number = fc.oneof(
  fc.nat(30).map(String),
  fc.nat(30_000).map(String),
  fc.constantFrom('1e3', '1_000', '+5', '007', '5.0', '-1', '1.5', 'x', '1e30', '18446744073709551629'),
);
const get = (...parts) =>
  joined(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)));
const small = fc.nat(300);
const urls = fc.oneof(
  get('/v1/factorial/', number),
  get('/v1/binomial/', number, '/', number),
  get('/v1/factorials?from=', small, '&to=', small),
  get('/v1/primes?from=', small, '&to=', number, fc.constantFrom('', '&limit=3')),
  get('/v1/primes/count?to=', number),
  get('/v1/primes/', fc.constantFrom('nth', 'check', 'next', 'previous', 'factors'), '/', number),
  fc.constantFrom(
    '/healthz',
    '/readyz',
    '/v1/rules',
    '/v1/person',
    '/v1/factorial/',
    '/v1/factorial/%E0',
    '/x',
  ),
);
const post = (url, body) => record({ url: fc.constant(url), body: body.map((each) => JSON.stringify(each)) });
// A name of this length takes a request to a worker.
const name = fc.constantFrom('Ada', '', ' ', 'é'.repeat(20_000));
export const requests = fc.oneof(
  { weight: 4, arbitrary: record({ url: urls, accept: fc.constantFrom('*/*', 'text/plain') }) },
  post('/v1/person', someOf({ name, age: fc.oneof(small, number) })),
  post('/v1/match/classify', record({ value })),
  post('/v1/match', both(thinrouteCases, someOf({ mode: fc.constant('all'), explain: fc.boolean() }))),
  post('/v1/rules/orders', record({ id: scalar, total: small })),
  post('/v1/text/numbers', record({ text: awkwardText })),
  post('/v1/text/find', record({ text: awkwardText, pattern: fc.constantFrom('a', '\\w+', '(b)|1', '(') })),
  post('/v1/ini/parse', record({ text })),
  post(
    '/v1/ini/edit',
    record({ text: plainDocument, set: exactly(record({ ...place, value: written }), 1) }),
  ),
);
