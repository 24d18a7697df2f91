import { Router } from 'express';
import createError from 'http-errors';
import { operation, readBody, readParameters } from 'thinroute/service';
import { Notes } from '../../src/notes';
import type { NoteStore } from '../../src/notes/store';
import { create, show } from './schemas';

export function notesRouter(store: NoteStore): Router {
  const router = Router();

  router.post('/', operation(create), async (req, res) => {
    const { text } = readBody(create.body, req);
    const note = await store.add(Notes.titleOf(text), text);
    res.status(201).location(`${req.baseUrl}/${note.id}`).json(note);
  });

  router.get('/:id', operation(show), async (req, res) => {
    const { id } = readParameters(show.parameters, req);
    const note = await store.find(id);
    if (!note) throw createError(404, 'there is no such note');
    res.json(note);
  });

  return router;
}
