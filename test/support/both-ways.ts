import overTcp from 'supertest';
import inMemory from '../../fakes/supertest';

/** Declares a suite twice: for supertest itself, and for the kit's, which opens no port. */
export function describeBothWays(title, declare) {
  describe(`${title}, over TCP`, () => declare(overTcp));
  describe(`${title}, in memory`, () => declare(inMemory));
}
