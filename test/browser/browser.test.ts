import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Factorial } from '../../src';
import { execute, launchChromium } from '../support/browser';
import { startServer } from '../support/command';

describe('in Chromium', function () {
  this.timeout(120_000);
  let browser;

  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  it('/docs executes a call, with no outside request and no error', async () => {
    const { url } = await startServer();
    const page = await browser.newPage();
    const unexpected = [];
    page.on(
      'request',
      (request) =>
        request.url().startsWith(url) || request.url().startsWith('data:') || unexpected.push(request.url()),
    );
    page.on('console', (message) => message.type() === 'error' && unexpected.push(message.text()));

    await page.goto(url);
    for (const [id, expected] of [
      ['getFactorial', /15511210043330985984000000/],
      ['postIniParse', /"port": "5432"/],
    ]) {
      assert.match(await execute(page, id), expected);
    }
    assert.deepEqual(unexpected, []);
  });

  it('a bundle of the main entry runs every behaviour', async () => {
    const entryPoints = [join(__dirname, '../../dist/src/index.js')];
    const { outputFiles } = buildSync({
      entryPoints,
      bundle: true,
      platform: 'browser',
      globalName: 'thinroute',
      write: false,
    });
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const results = await page.evaluate(`(({ Factorial, Primes, Match, Ini, Text, Person }) => [
      Factorial.decimal(5000),
      Primes.count(1e9),
      Match.compile([{ when: { $regex: '^a' }, then: 'yes' }]).first('ab').result,
      Ini.parse(Uint8Array.of(107, 61, 128)).data.k,
      String(Primes.factors(10000000019n * 100000000003n)[0].prime),
      Match.compile([{ when: { $cidr: '::/64' } }]).first('::1').matched,
      Ini.edit(Uint8Array.of(107, 61, 0x95, 0x5c), { encoding: 'shift_jis', set: [{ key: 'j', value: 1 }] }).length,
      Text.numbers('a1').containsNumber,
      Person.of('Ada', 22).withAge(23).age,
    ])(thinroute)`);
    assert.deepEqual(results, [
      String(Factorial.of(5000)),
      50_847_534,
      'yes',
      '€',
      '10000000019',
      true,
      8,
      true,
      23,
    ]);
  });
});
