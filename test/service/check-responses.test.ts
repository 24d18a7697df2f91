import assert from 'node:assert/strict';
import { z } from 'zod';
import { serviceWith } from './inline-app';

const user = z.object({ name: z.string() });
const tree = z.object({
  name: z.string(),
  get children() {
    return z.array(tree);
  },
});
const either = z.union([user, user.extend({ age: z.int() })]);
const tagged = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('a') }),
  user.extend({ kind: z.literal('b') }),
]);

const sending = (response, action, options = { checkResponses: true }) =>
  serviceWith({ response }, action, { options });

const VALID = {
  'an object with an undefined property': [user, { name: 'a', gone: undefined }],
  'what toJSON returns': [user, { passwordHash: 'x', toJSON: () => ({ name: 'a' }) }],
  'a loose object': [z.looseObject({}), { any: 1 }],
  'the wider member of a union': [either, { name: 'a', age: 1 }],
  'an intersection': [z.intersection(user, z.object({ age: z.int() })), { name: 'a', age: 1 }],
  'a Date': [z.object({ a: z.date(), b: z.iso.datetime() }), { a: new Date(0), b: new Date(0) }],
  'a tree': [tree, { name: 'a', children: [{ name: 'b', children: [] }] }],
  "a transform's result": [z.object({ a: z.string().transform(Number) }), { a: 1 }],
};

/** Each case has a schema, a body, and the pointer that the log must name. */
const INVALID = {
  'a wrong type': [user, { name: 42 }, '/name'],
  'an undeclared field': [user, { name: 'a', passwordHash: 'secret' }, '/passwordHash'],
  'an undeclared field in an array': [
    z.object({ all: z.array(user).optional() }),
    { all: [{ name: 'a', x: 1 }] },
    '/all/0/x',
  ],
  'an undeclared field in a record': [
    z.record(z.string(), user.nullable()),
    { k: { name: 'a', x: 1 } },
    '/k/x',
  ],
  'an undeclared field in a tuple': [z.tuple([user]), [{ name: 'a', x: 1 }], '/0/x'],
  'an undeclared field in a union': [either, { name: 'a', age: 1, x: 1 }, '/x'],
  'an undeclared field in a tagged union': [tagged, { kind: 'a', name: 'a' }, '/name'],
  'an undeclared field in an intersection': [
    z.intersection(user, z.object({ age: z.int() })),
    { name: 'a', age: 1, x: 1 },
    '/x',
  ],
  'an undeclared field in a tree': [
    tree,
    { name: 'a', children: [{ name: 'b', children: [], x: 1 }] },
    '/children/0/x',
  ],
  'an undeclared field behind z.lazy': [z.lazy(() => user), { name: 'a', x: 1 }, '/x'],
  'a missing field that has a default': [z.object({ a: z.int().default(1) }), {}, '/a'],
  'text for a coerced number': [z.object({ a: z.coerce.number() }), { a: '1' }, '/a'],
  'a failed refinement': [z.object({ a: z.int().refine((a) => a > 1) }), { a: 1 }, '/a'],
};

describe('checkResponses', () => {
  for (const [name, [schema, body]] of Object.entries(VALID))
    it(`accepts ${name}`, () =>
      sending(schema, (_req, res) => res.json(body))
        .post()
        .expect(200, JSON.stringify(body)));

  for (const [name, [schema, body, pointer]] of Object.entries(INVALID)) {
    it(`responds with 500 for ${name}, and logs the route and the field`, async () => {
      const { post, log } = sending(schema, (_req, res) => res.status(201).json(body));
      const { text } = await post().expect(500);
      assert.equal(log[0].route, '/api/things');
      assert.equal(log[0].error.code, pointer);
      assert.doesNotMatch(text + JSON.stringify(log), /secret/);
    });
  }

  for (const [how, action] of Object.entries({
    'res.send with an object': (_req, res) => res.send({ x: 1 }),
    'res.send with JSON text': (_req, res) => res.type('json').send('{"x":1}'),
    'res.json in a callback': (_req, res) => setImmediate(() => res.json({ x: 1 })),
  }))
    it(`checks ${how}`, () => sending(user, action).post().expect(500));

  it('leaves text, errors and empty responses alone', async () => {
    await sending(user, (_req, res) => res.send('hi'))
      .post()
      .expect(200, 'hi');
    await sending(user, (_req, res) => res.status(404).json({ x: 1 }))
      .post()
      .expect(404, { x: 1 });
    await sending(user, (_req, res) => res.status(204).json())
      .post()
      .expect(204);
  });

  it('is off by default, and accepts `answer` as the old name of `response`', async () => {
    const action = (_req, res) => res.json({ x: 1 });
    const { CHECK_RESPONSES } = process.env;
    delete process.env.CHECK_RESPONSES;
    const unset = sending(user, action, {});
    process.env.CHECK_RESPONSES = CHECK_RESPONSES;
    await unset.post().expect(200);
    await serviceWith({ answer: user }, action).post().expect(500);
  });
});
