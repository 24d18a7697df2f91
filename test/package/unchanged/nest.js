// NestJS on Express, with its decorators called by hand so that no compiler is needed.
require('reflect-metadata');
const { Controller, Get, Module, Post } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');
const request = require('supertest');

class Cats {
  list() {
    return [];
  }
  add() {}
}
class Root {}
for (const [name, decorate] of Object.entries({ list: Get(), add: Post(':id') }))
  decorate(Cats.prototype, name, Object.getOwnPropertyDescriptor(Cats.prototype, name));
Controller('cats')(Cats);
Module({ controllers: [Cats] })(Root);

NestFactory.create(Root, { logger: false }).then(async (app) => {
  await app.setGlobalPrefix('api').init();
  await request(app.getHttpServer()).get('/api/cats').expect(200);
  await app.close();
});
