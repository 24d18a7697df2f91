/* global it */
const express = require('express');
const request = require('supertest');
const createApp = require('./app');

it('has the real app', () => request(createApp()).get('/users/1').expect(200));
it('has an app of its own', () =>
  request(
    express()
      .get('/orders', (_req, res) => res.end())
      .get('/only-here', (_req, res) => res.end()),
  ).get('/orders'));
