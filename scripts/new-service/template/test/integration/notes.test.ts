import request from 'supertest';
import { service } from '../../src/app';
import { NoteStore } from '../../src/notes/store';

describe('the notes API', () => {
  let app;
  beforeEach(
    () => (app = service.createApp({ dependencies: { notes: new NoteStore() }, checkResponses: true })),
  );
  afterEach(() => app.close());

  it('gives back a note that it has saved', async () => {
    const { headers } = await request(app).post('/v1/notes').send({ text: 'Buy milk' }).expect(201);
    await request(app).get(headers.location).expect(200, { id: 1, title: 'Buy milk', text: 'Buy milk' });
  });

  it('responds with 404 for a note that is not there', async () => {
    await request(app)
      .get('/v1/notes/1')
      .expect(404, /no such note/);
  });

  it('responds with 400 for a note with no text', async () => {
    await request(app)
      .post('/v1/notes')
      .send({})
      .expect(400, /text is required/);
  });
});
