/* global it */
import request, { agent } from 'supertest';
import createApp from './app.js';

it('has an agent', () => agent(createApp()).get('/users/1').expect(200));
it('lists orders', () => request(createApp()).get('/orders?page=2').expect(200));
