import createError from 'http-errors';
import sinon from 'sinon';
import { whileServing } from '../http';

const ERRORS = {
  'an error from http-errors': createError(409, 'taken', { headers: { 'X-Own': 'yes' } }),
  'an error without expose': Object.assign(new Error('gone'), { status: 410, headers: { 'X-Own': 'yes' } }),
};

/** What a client gets when a test has made a behaviour throw an error with a status. */
export async function stubbedErrors(createApp, { Factorial }) {
  const decimal = sinon.stub(Factorial, 'decimal');
  const outcomes = {};
  await whileServing(createApp({ logLevel: 'silent' }), async (origin) => {
    for (const [name, error] of Object.entries(ERRORS)) {
      decimal.throws(error);
      const response = await fetch(`${origin}/v1/factorial/5`);
      const { code, detail } = await response.json();
      outcomes[name] = [
        { answer: { status: response.status, code, words: detail, header: response.headers.get('x-own') } },
      ];
    }
  });
  return outcomes;
}
