/* global it */
const request = require('supertest');
const createApp = require('./app');

it('shows a user', () => request(createApp()).get('/users/1').expect(200));
it('guards a user', () => request(createApp()).delete('/users/1').expect(401));
