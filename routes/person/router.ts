import { Router } from 'express';
import { Person } from '../../src/person';
import { readBody } from '../../src/service/input/validation';
import { bodyCost, offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { person } from './schemas';

export function personRouter(): Router {
  const router = Router();

  router.post('/person', operation(person), offload(bodyCost), (req, res) => {
    const { name, age } = readBody(person.body, req);
    res.json(Person.of(name, age));
  });

  return router;
}
