/* global it */
const chai = require('chai').use(require('chai-http'));
const createApp = require('./app');

it('fails after chai-http', async () => {
  chai.expect(await chai.request(createApp()).get('/orders?chai')).to.have.status(200);
});
