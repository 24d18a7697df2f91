const { execFileSync } = require('node:child_process');
const { figure, has, median, row, withServer } = require('./support');

function requestsPerSecond(url, body) {
  const target = body ? ['-s', require.resolve('./post.lua'), url, '--', body] : [url];
  const report = execFileSync('wrk', ['-t1', '-c32', '-d3s', ...target], { encoding: 'utf8' });
  if (report.includes('Non-2xx')) throw new Error(report);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)[1]);
}

/** The contenders take turns, and the first round only warms up. */
function medianRates(contenders) {
  const rounds = Array.from({ length: 6 }, () => contenders.map((run) => run())).slice(1);
  return contenders.map((_, i) => median(rounds.map((rates) => rates[i])));
}

function measure(servers) {
  const [ours, ...theirs] = medianRates(
    servers.map(
      ({ url }) =>
        () =>
          requestsPerSecond(`${url}/v1/factorial/5`),
    ),
  );
  ['Express', 'Fastify'].forEach((peer, i) => {
    row(
      'GET /v1/factorial/5',
      `thinroute ${figure(ours)}/s`,
      `${peer} ${figure(theirs[i])}/s`,
      `${figure(ours / theirs[i])}× as fast`,
    );
  });

  const post = (route, body) => requestsPerSecond(`${servers[0].url}/v1/text/${route}`, JSON.stringify(body));
  const text = 'due 2026-03-01';
  const [searches, numbers] = medianRates([
    () => post('find', { text, pattern: '[0-9]{4}' }),
    () => post('numbers', { text }),
  ]);
  row(
    'a small search with a regular expression',
    `text/find ${figure(searches)}/s`,
    `text/numbers ${figure(numbers)}/s`,
    `${figure(searches / numbers)} of that rate`,
  );
}

const withPeer = (name, use) => withServer(use, [require.resolve('./peer-server'), name]);

if (has('wrk', 'wrk')) {
  withServer((ours) =>
    withPeer('express', (express) => withPeer('fastify', (fastify) => measure([ours, express, fastify]))),
  );
}
