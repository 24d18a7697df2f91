import { Person } from '../../src/person';
import { jsonJob } from '../support/job';
import { personBody } from './schemas';

export const personJobs = {
  person: jsonJob(personBody, ({ name, age }) => Person.of(name, age)),
};
