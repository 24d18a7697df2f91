import { Router } from 'express';
import {
  bodyCost,
  defineService,
  integer,
  logFor,
  offload,
  operation,
  readBody,
  readParameters,
} from 'thinroute/service';
import { z } from 'zod';

/* A service as a user writes it. All is exported with no annotation, so each type must have a name. */

export const count = {
  summary: 'Counts the words of a text',
  parameters: z.strictObject({
    limit: integer('limit', { max: 9 }).default(5),
    skip: integer('skip', { max: 9 }).optional(),
  }),
  body: z.strictObject({
    text: z.string(),
    tags: z.array(z.object({ name: z.enum(['a', 'b']) })).optional(),
  }),
  response: z.object({ words: z.int(), pid: z.int(), greeting: z.string() }),
};
export const described = operation(count);
export const heavy = offload(bodyCost);
export const limit = integer('limit', { max: 9 });

export const service = defineService({
  name: 'shop',
  version: '2.0.0',
  file: __filename,
  settings: z.object({ GREETING: z.string().default('hello') }),
  start: async ({ settings, log }) => ({ greeting: await Promise.resolve(settings.GREETING), log }),
  stop: ({ log }) => log.info('stopped'),
  ready: ({ greeting }) => greeting.length > 0,
  resources: [
    {
      path: '/words',
      router: ({ greeting }) =>
        Router()
          .post('/', described, heavy, (req, res) => {
            const { text } = readBody(count.body, req);
            logFor(req).debug('counting');
            res.json({ words: text.split(' ').length, pid: process.pid, greeting });
          })
          .get('/', (req, res) => {
            const { limit } = readParameters(count.parameters, req);
            // @ts-expect-error it is a number
            res.json(limit.length ?? limit.toFixed());
          }),
    },
  ],
});

export const createApp = service.createApp;
export const testApp = () => createApp({ dependencies: { greeting: 'hi' } });
// @ts-expect-error a greeting is a string
export const badApp = () => createApp({ dependencies: { greeting: 1 } });

const needsStore = {
  path: '/a',
  router: (dependencies: { store: string }) => Router().use(dependencies.store),
};
// @ts-expect-error nothing gives it a store
export const unstarted = () => defineService({ name: 'a', version: '1', resources: [needsStore] });

export const started = () =>
  defineService({
    name: 'a',
    version: '1',
    start: ({ log }) => ({ store: log.level }),
    resources: [needsStore],
  });
export const storeless = () =>
  // @ts-expect-error start gives no store
  defineService({ name: 'a', version: '1', start: ({ log }) => ({ log }), resources: [needsStore] });

void service.serve();
