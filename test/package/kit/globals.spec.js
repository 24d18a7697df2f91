/* global it */
for (const [name, check] of Object.entries(require('./checks'))) it(name, check);
