import { z } from 'zod';
import type { Operation } from '../support/operation';

const answer = z.object({ status: z.literal('ok') });

export const healthOperations: Operation[] = [
  { method: 'get', path: '/healthz', summary: 'Whether the process is alive', answer },
  {
    method: 'get',
    path: '/readyz',
    summary: 'Whether to send it requests',
    answer,
    errors: ['shutting_down'],
  },
  {
    method: 'get',
    path: '/metrics',
    summary: 'Prometheus metrics',
    otherType: 'text/plain',
    errors: ['unauthorized'],
  },
];
