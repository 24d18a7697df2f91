import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';

describeBothWays('POST /v1/person', (request) => {
  const post = (person) => request(createApp()).post('/v1/person').send(person);

  it('gives the person back', () => post({ name: 'Ada', age: 22 }).expect(200, { name: 'Ada', age: 22 }));

  it('refuses a negative age', () => post({ name: 'Ada', age: -1 }).expect(400, /age cannot be negative/));
});
