import { Router } from 'express';
import { Person } from '../../src/person';
import { bodyCost, offload, operation, readBody } from '../../src/service';
import { person } from './schemas';

export function personRouter(): Router {
  const router = Router();

  router.post('/person', operation(person), offload(bodyCost), (req, res) => {
    const { name, age } = readBody(person.body, req);
    res.json(Person.of(name, age));
  });

  return router;
}
