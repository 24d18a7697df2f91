import assert from 'node:assert/strict';
import sinon from 'sinon';
import { call } from './captured';

describe('note actions', () => {
  const note = { id: 7, title: 'Buy milk', text: 'Buy milk\nand bread' };

  it('save a note under its title', async () => {
    const notes = { add: sinon.stub().resolves(note) };

    const { status, body } = await call('post', '/v1/notes', {
      dependencies: { notes },
      body: { text: note.text },
    });

    sinon.assert.calledOnceWithExactly(notes.add, note.title, note.text);
    assert.equal(status, 201);
    assert.deepEqual(body, note);
  });

  it('show the note that the store finds', async () => {
    const notes = { find: sinon.stub().resolves(note) };

    const { body } = await call('get', '/v1/notes/:id', { dependencies: { notes }, params: { id: '7' } });

    sinon.assert.calledOnceWithExactly(notes.find, 7);
    assert.deepEqual(body, note);
  });
});
