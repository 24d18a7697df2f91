const get = (url) => ({ url });
const post = (url, body) => ({ url, body: JSON.stringify(body), contentType: 'application/json' });

const match = (when, value, syntax?) => post('/v1/match', { cases: [{ when, then: 'hit' }], value, syntax });

/** The files of `rulesDir`, by name. */
export const RULE_FILES = {
  orders: [{ when: { id: '$0', total: { $gte: 100 } }, then: { big: '$0' } }],
  events: { syntax: 'eventbridge', cases: [{ when: { a: [1] }, then: 'hit' }] },
  emails: Array.from({ length: 40 }, (_, i) => ({
    when: { email: { $regex: `^\\S+@\\S+${i}\\.\\w{3}$`, $flags: 'i' } },
    then: i,
  })),
};

/** Small requests of every kind. Each takes a number, so that a response sent to the wrong client shows. */
export const SMALL_REQUESTS = {
  factorial: (i) => get(`/v1/factorial/${i}`),
  'a list of primes': (i) => get(`/v1/primes?from=${i}&to=${i + 100}`),
  person: (i) => post('/v1/person', { name: `Ada ${i}`, age: 36 }),
  'ini/parse': (i) => post('/v1/ini/parse', { text: `[main]\na=${i}\n` }),
  'text/numbers': (i) => post('/v1/text/numbers', { text: `room ${i}` }),
  'text/find with a pattern': (i) => post('/v1/text/find', { text: `room ${i}`, pattern: '[0-9]+' }),
  match: (i) => match({ a: '$0' }, { a: i }),
  'match with $regex': (i) => match({ $regex: '[13579]$' }, `room ${i}`),
  'match with eventbridge': (i) => match({ a: [1] }, { a: i % 2 }, 'eventbridge'),
  'match with mongo': (i) => match({ a: { $gt: 0 } }, { a: i % 2 }, 'mongo'),
  'match/check': (i) => post('/v1/match/check', { cases: [{ when: 0 }, { when: i % 2 }] }),
  'a rule file': (i) => post('/v1/rules/orders', { id: i, total: 100 }),
  'a rule file with eventbridge': (i) => post('/v1/rules/events', { a: i % 2 }),
  'a rule file with 40 expressions': (i) => post('/v1/rules/emails', { email: `ada@host${i % 40}.org` }),
};

/** These are just large enough to go to a worker. */
export const SMALL_JOBS = {
  'a factorial on a worker': (i) => get(`/v1/factorial/${6000 + i}`),
  'a body on a worker': (i) => post('/v1/person', { name: `Ada ${i}`.padEnd(20_000, 'é'), age: 36 }),
};

export const HEAVY_REQUESTS = {
  'a large factorial': get('/v1/factorial/20000'),
  'a streamed list': get('/v1/primes?to=1000000'),
  'a large body': post('/v1/ini/parse', { text: `[main]\na=${'x'.repeat(200_000)}\n` }),
};
