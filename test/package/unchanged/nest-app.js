// NestJS on Express, with its decorators called by hand so that no compiler is needed.
require('reflect-metadata');
const { Controller, Get, Module, NotFoundException, Post, Put, UseGuards } = require('@nestjs/common');
const { NestFactory } = require('@nestjs/core');

const EVERY_PATH = require('@nestjs/core/package.json').version < '11' ? '*' : '*path';

class Cats {
  list() {
    return [];
  }
  add() {}
  save() {}
  find() {
    throw new NotFoundException();
  }
}
class Root {
  configure(consumer) {
    consumer.apply((_req, _res, next) => next()).forRoutes(EVERY_PATH);
  }
}
for (const [name, decorate] of Object.entries({
  list: Get(),
  add: Post(':id'),
  save: Put(),
  find: Get(':id'),
}))
  decorate(Cats.prototype, name, Object.getOwnPropertyDescriptor(Cats.prototype, name));
UseGuards({ canActivate: (context) => context.getHandler().name !== 'save' })(Cats);
Controller('cats')(Cats);
Module({ controllers: [Cats] })(Root);

module.exports = async function createApp() {
  const app = await NestFactory.create(Root, { logger: false });
  return app.setGlobalPrefix('api').init();
};
