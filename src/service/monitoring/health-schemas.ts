import { z } from 'zod';
import type { Description } from '../operations/description';

const response = z.object({ status: z.literal('ok') });

export const alive = { summary: 'Whether the process is alive', response };

export const ready = {
  summary: 'Whether to send it requests',
  response,
  errors: ['shutting_down', 'overloaded'],
} satisfies Description;

export const metrics = {
  summary: 'Prometheus metrics',
  otherType: 'text/plain',
  errors: ['unauthorized', 'rate_limited'],
} satisfies Description;
