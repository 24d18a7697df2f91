/* global it */
const request = require('supertest');
const createApp = require('./app');

it('lists orders', () => request(createApp()).get('/orders?page=2').expect(200));
