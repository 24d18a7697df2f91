import { z } from 'zod';
import type { Operation } from '../support/operation';

export const docsOperations: Operation[] = [
  {
    method: 'get',
    path: '/openapi.json',
    summary: 'This document',
    answer: z.looseObject({ openapi: z.string() }),
  },
  { method: 'get', path: '/docs', summary: 'A page to try the API on. / leads here', otherType: 'text/html' },
];
