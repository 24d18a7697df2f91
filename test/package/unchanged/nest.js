const request = require('supertest');
const createApp = require('./nest-app');

createApp().then(async (app) => {
  await request(app.getHttpServer()).get('/api/cats').expect(200);
  await request(app.getHttpServer()).get('/api/cats/1').expect(404);
  await request(app.getHttpServer()).put('/api/cats').expect(403);
  await app.close();
});
