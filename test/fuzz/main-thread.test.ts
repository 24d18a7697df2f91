import assert from 'node:assert/strict';
import { samples } from '../support/property';
import { searchesFor } from './inputs/requests';
import { describeStalls } from './report';
import { LONGEST_MS, searchForStalls } from './search';
import { endpoints } from './service';

/*
 * A search for requests that stay on the main thread and block it. It tries every route that the routers
 * describe. `npm run test:stalls` runs it on a fixed seed, and `npm run fuzz` for longer on a new one.
 */

const ALWAYS_OFFLOADED = ['/v1/match/check'];

describe('requests that stay on the main thread', () => {
  it('has routes to search', () => assert.ok(endpoints.length > 0));

  for (const endpoint of endpoints) {
    it(`property: none for ${endpoint.method} ${endpoint.path} blocks it for long`, async () => {
      const lines = [];
      let served = 0;
      for (const { name, requests, count } of searchesFor(endpoint)) {
        const result = await searchForStalls(endpoint, samples(requests, count));
        served += result.served;
        lines.push(...describeStalls(result.stalls).map((line) => `${name}, ${line}`));
      }
      assert.ok(lines.length === 0, `these took over ${LONGEST_MS} ms:\n${lines.join('\n')}`);
      if (ALWAYS_OFFLOADED.includes(endpoint.path)) assert.equal(served, 0);
      else assert.ok(served > 0, 'no generated request was valid and stayed on the main thread');
    });
  }
});
