import assert from 'node:assert/strict';
import sinon from 'sinon';
import { LogOutput } from '../../src/service/monitoring/log-output';

describe('LogOutput', () => {
  afterEach(() => sinon.restore());

  it('drops nothing while its reader keeps up, however much is written', async () => {
    const output = new LogOutput();
    const write = sinon.stub(process.stdout, 'write').yields();
    for (let i = 0; i < 5; i++) {
      output.write('x'.repeat(2 ** 19));
      await new Promise(setImmediate);
    }
    write.restore();
    assert.equal(write.callCount, 5);
    assert.equal(output.dropped, 0);
  });
});
