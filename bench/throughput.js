const { execFileSync } = require('node:child_process');
const { figure, has, median, row, withServer } = require('./support');

function requestsPerSecond(url, options = []) {
  const report = execFileSync('wrk', ['-t1', '-c32', '-d3s', ...options, url], { encoding: 'utf8' });
  if (report.includes('Non-2xx')) throw new Error(report);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(report)[1]);
}

function measure(servers) {
  const round = () => servers.map(({ url }) => requestsPerSecond(`${url}/v1/factorial/5`));
  const rounds = Array.from({ length: 6 }, round).slice(1);
  const [ours, ...theirs] = servers.map((_, i) => median(rounds.map((rates) => rates[i])));
  ['Express', 'Fastify'].forEach((peer, i) => {
    row(
      'GET /v1/factorial/5',
      `thinroute ${figure(ours)}/s`,
      `${peer} ${figure(theirs[i])}/s`,
      `${figure(ours / theirs[i])}× as fast`,
    );
  });

  const search = () =>
    requestsPerSecond(`${servers[0].url}/v1/text/find`, ['-s', require.resolve('./search.lua')]);
  const searches = Array.from({ length: 6 }, search).slice(1);
  row('a small search', `thinroute ${figure(median(searches))}/s`);
}

const withPeer = (name, use) => withServer(use, [require.resolve('./peer-server'), name]);

if (has('wrk', 'wrk')) {
  withServer((ours) =>
    withPeer('express', (express) => withPeer('fastify', (fastify) => measure([ours, express, fastify]))),
  );
}
