const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { CLI, compare, has, race } = require('./support');

const eventOf = (i) => ({
  id: `evt_${(i * 2654435761).toString(16)}`,
  type: ['invoice.paid', 'invoice.failed', 'user.created', 'ping'][i % 4],
  at: new Date(1.77e12 + i * 1000).toISOString(),
  data: {
    total: (i * 37) % 2000,
    currency: 'EUR',
    customer: { name: i % 50 ? 'Ada' : 'Zoë', tags: ['a', 'b'] },
  },
});

const PARSE_ONLY = `for (const line of fs.readFileSync(process.argv[1], 'utf8').split('\\n')) if (line) JSON.parse(line);`;

async function main() {
  const folder = mkdtempSync(join(tmpdir(), 'thinroute-bench-'));
  const file = join(folder, 'events.jsonl');
  writeFileSync(file, Array.from({ length: 300_000 }, (_, i) => `${JSON.stringify(eventOf(i))}\n`).join(''));
  const pattern = '{"type": "invoice.paid", "data": {"total": {"$gte": 1000}}}';
  const contenders = [
    [process.execPath, [CLI, 'match', '--filter', '--when', pattern, file]],
    ['jq', ['-c', 'select(.type == "invoice.paid" and .data.total >= 1000)', file]],
    [process.execPath, ['-e', PARSE_ONLY, file]],
  ].map(
    ([program, args]) =>
      () =>
        execFileSync(program, args, { maxBuffer: 2 ** 28 }),
  );
  assert.ok(contenders[0]().equals(contenders[1]()));
  const [ours, theirs, parsing] = await race(contenders);
  compare('filtering 300,000 JSON Lines', ours, 'jq', theirs);
  compare('the same', ours, 'JSON.parse alone', parsing);
  rmSync(folder, { recursive: true });
}

if (has('jq', 'jq')) main();
