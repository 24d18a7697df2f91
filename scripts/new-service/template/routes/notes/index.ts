import type { Resource } from 'thinroute/service';
import type { NoteStore } from '../../src/notes/store';
import { notesRouter } from './router';

export const notes: Resource<{ notes: NoteStore }> = {
  path: '/v1/notes',
  router: ({ notes }) => notesRouter(notes),
};
