import assert from 'node:assert/strict';
import sinon from 'sinon';
import { Primes } from '../../src';
import { call } from './captured';

describe('prime actions', () => {
  const pages = [
    [
      { from: '7', to: '7' },
      { from: 7, to: 7, primes: [7], count: 1 },
    ],
    [{ to: '1' }, { from: 0, to: 1, primes: [], count: 0 }],
    [
      { from: '90', limit: '2' },
      { from: 90, to: 2 ** 53 - 1, primes: [97, 101], count: 2, next: 102 },
    ],
    [
      { to: '10', limit: '4' },
      { from: 0, to: 10, primes: [2, 3, 5, 7], count: 4, next: null },
    ],
    [
      { from: `${2 ** 53 - 1}`, limit: '9' },
      { from: 2 ** 53 - 1, to: 2 ** 53 - 1, primes: [], count: 0, next: null },
    ],
  ];
  for (const [query, page] of pages) {
    it(`lists ${JSON.stringify(query)}`, async () =>
      assert.deepEqual((await call('get', '/v1/primes', { query })).body, page));
  }

  const delegations = [
    ['/v1/primes/next/:n', { params: { n: '4' } }, 'next', [4n], '7', 'prime'],
    ['/v1/primes/previous/:n', { params: { n: '4' } }, 'previous', [4n], null, 'prime'],
    ['/v1/primes/count', { query: { from: '1e1', to: '100' } }, 'count', [100, { from: 10 }], 7, 'count'],
    ['/v1/primes/nth/:k', { params: { k: '25' } }, 'nth', [25], 7, 'prime'],
    ['/v1/primes/check/:n', { params: { n: '4' } }, 'isPrime', [4n], true, 'prime'],
    ['/v1/primes/factors/:n', { params: { n: '4' } }, 'factors', [4n], [], 'factors'],
  ];
  for (const [path, options, name, args, result, field] of delegations) {
    it(`passes the input of ${path} to Primes.${name}`, async () => {
      const behaviour = sinon.stub(Primes, name).returns(result);
      assert.deepEqual((await call('get', path, options)).body[field], result);
      assert.deepEqual(behaviour.args, [args]);
    });
  }

  const responses = [
    [
      '/v1/primes/next/:n',
      { params: { n: `${2n ** 64n - 59n}` } },
      { n: `${2n ** 64n - 59n}`, prime: `${2n ** 64n + 13n}`, proven: false },
    ],
    ['/v1/primes/previous/:n', { params: { n: '2' } }, { n: '2', prime: null, proven: true }],
    ['/v1/primes/count', { query: { from: '10', to: '100' } }, { from: 10, to: 100, count: 21 }],
    ['/v1/primes/nth/:k', { params: { k: '25' } }, { k: 25, prime: 97 }],
    ['/v1/primes/check/:n', { params: { n: '097' } }, { n: '97', prime: true, proven: true }],
    [
      '/v1/primes/check/:n',
      { params: { n: `${2n ** 89n - 1n}` } },
      { n: `${2n ** 89n - 1n}`, prime: true, proven: false },
    ],
    ['/v1/primes/check/:n', { params: { n: '1e30' } }, { n: `${10n ** 30n}`, prime: false, proven: true }],
    ['/v1/primes/check/:n', { params: { n: '1e9+7' } }, { n: '1000000007', prime: true, proven: true }],
    ['/v1/primes/check/:n', { params: { n: '2**7-1' } }, { n: '127', prime: true, proven: true }],
    ['/v1/primes/factors/:n', { params: { n: '8' } }, { n: '8', factors: [{ prime: '2', exponent: 3 }] }],
  ];
  for (const [path, options, expected] of responses) {
    it(`responds to ${path} with ${JSON.stringify(options)}`, async () =>
      assert.deepEqual((await call('get', path, options)).body, expected));
  }
});
