import { type NextFunction, type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { bodyCost, offload, operation, readParameters } from '../../src/service';

/* This file is only compiled. */

const response = z.object({ name: z.string() });
const show = { summary: 'A user', parameters: z.object({ id: z.int() }), response, errors: [404] };
const router = Router();

function login(_req: Pick<Request, 'get'>, res: Pick<Response, 'locals'>, next: NextFunction) {
  res.locals.user = 'ada';
  next();
}

router.get('/:id', login, operation(show), login, offload(bodyCost), (req, res) => {
  res.json({ name: req.params.id.toUpperCase() + readParameters(show.parameters, req).id.toFixed() });
  // @ts-expect-error a name is a string
  res.json({ name: 42 });
  // @ts-expect-error the schema has no such field
  res.status(200).json({ name: 'a', passwordHash: 'x' });
  // @ts-expect-error the route sends no text
  res.send('a');
});

router.get('/', operation({ summary: 'A user', answer: response, otherType: 'text/plain' }), (_req, res) => {
  res.send('a');
  // @ts-expect-error the old name types it too
  res.json({ name: 42 });
});

router.get('/', operation({ summary: 'Anything' }), (_req, res) => res.json(42));

declare const plain: RequestHandler;
router.get('/', plain, operation(show), offload(bodyCost), plain);
export const chain: RequestHandler[] = [operation(show), offload(bodyCost)];

const misspelled = { summary: 'A user', respones: response };
// @ts-expect-error there is no such key
operation(misspelled);
