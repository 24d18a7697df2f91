import { defineService } from 'thinroute/service';
import { name, version } from '../package.json';
import { RESOURCES } from '../routes/resources';
import { NoteStore } from './notes/store';

export const service = defineService({
  name,
  version,
  // Workers load this file, if a route has `offload`.
  file: __filename,
  // The routers get what this gives. A test passes its own to `createApp`.
  start: () => ({ notes: new NoteStore() }),
  resources: RESOURCES,
});
