import assert from 'node:assert/strict';
import { call } from './captured';

describe('docs actions', () => {
  const props = { baseUrl: '/tools' };

  it('use the prefix that the app is mounted under', async () => {
    assert.equal((await call('get', '/', { props })).headers.location, '/tools/docs');
    assert.deepEqual((await call('get', '/openapi.json', { props })).body.servers, [{ url: '/tools' }]);
  });

  it('serve the page only where its relative links work', async () => {
    assert.match((await call('get', '/docs', { url: '/docs' })).text, /swagger-ui-bundle/);
    assert.equal((await call('get', '/docs', { url: '/docs/' })).headers.location, '../docs');
  });

  it('serve the listed files and no others', async () => {
    assert.match(
      (await call('get', '/docs/:file', { params: { file: 'swagger-ui.css' } })).text,
      /\.swagger-ui/,
    );
    assert.equal((await call('get', '/docs/:file', { params: { file: 'package.json' } })).outcome, 'next');
  });
});
