import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dispatch } from '../../fakes';
import { createApp } from '../../src/create-app';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

/** A declaration that compiles only if the operation's example fits its generated type. */
function declarationFor({ operationId, requestBody }) {
  const type = `operations['${operationId}']['requestBody']['content']['application/json']`;
  return `export const ${operationId}: ${type} = ${JSON.stringify(requestBody.content['application/json'].example)};`;
}

const MORE = `export const edit: operations['postIniEdit']['requestBody']['content']['application/json'] = {
  text: '',
  set: [{ section: 'Peer', where: { Id: 'B' }, key: 'Port', value: 2 }],
  add: [{ section: 'Peer', entries: { Id: 'C', Ports: [1, 2] } }],
};`;

describe('a client that openapi-typescript generates', function () {
  this.timeout(600_000);

  it("takes the document's own examples", async () => {
    const cwd = scratchFolder();
    const { text, body: document } = await dispatch(createApp(), '/openapi.json');
    writeFileSync(join(cwd, 'openapi.json'), text);
    writeFileSync(join(cwd, 'package.json'), '{}');
    run('npm', ['install', '--prefer-offline', '--no-audit', 'openapi-typescript@7', 'typescript@5'], {
      cwd,
    });
    run('npx', ['openapi-typescript', 'openapi.json', '-o', 'api.d.ts'], { cwd });

    const operations = Object.values(document.paths).flatMap(Object.values);
    const declarations = operations.filter(({ requestBody }) => requestBody).map(declarationFor);
    assert.ok(declarations.length >= 10);
    writeFileSync(
      join(cwd, 'examples.ts'),
      ["import type { operations } from './api';", ...declarations, MORE].join('\n'),
    );
    assert.equal(run('npx', ['tsc', '--strict', '--noEmit', 'examples.ts'], { cwd }), '');
  });
});
