import express from 'express';
import { createApp } from 'thinroute/app';

const server = express()
  .use('/tools', createApp())
  .listen(0, '127.0.0.1', async () => {
    const answer = await fetch(`http://127.0.0.1:${server.address().port}/tools/v1/primes/count?to=1e10`);
    console.log((await answer.json()).count);
    server.close();
  });
