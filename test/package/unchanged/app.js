// A project that has never heard of the kit: an app factory with a router and a sub-app.
const express = require('express');

function loadOrder() {
  throw new RangeError('no such order');
}

module.exports = function createApp() {
  const users = express
    .Router()
    .get('/:id', (req, res) => res.json({ id: req.params.id, port: req.socket.localPort }))
    .delete('/:id', (_req, res) => res.sendStatus(401), loadOrder);
  const admin = express().get('/stats', (_req, res) => res.end());
  return express()
    .use('/users', users)
    .use('/admin', admin)
    .get('/orders', loadOrder)
    .put('/untested', loadOrder)
    .use((error, _req, res, next) => (res.headersSent ? next(error) : res.status(500).json({ sorry: true })));
};
