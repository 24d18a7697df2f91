import { z } from 'zod';
import type { Description } from '../operations/operation';

const answer = z.object({ status: z.literal('ok') });

export const alive = { summary: 'Whether the process is alive', answer };

export const ready: Description = {
  summary: 'Whether to send it requests',
  answer,
  errors: ['shutting_down', 'overloaded'],
};

export const metrics: Description = {
  summary: 'Prometheus metrics',
  otherType: 'text/plain',
  errors: ['unauthorized', 'rate_limited'],
};
