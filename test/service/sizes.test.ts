import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { readLimits, sizesWithin } from '../../src/service/settings/container-limits';
import { scratchFolder } from '../support/scratch';

function limitsWith(files) {
  const root = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return readLimits(root);
}

describe('readLimits', () => {
  it('finds none where there are no control groups', () => {
    assert.deepEqual(limitsWith({}), { cores: availableParallelism(), memoryMb: Infinity });
  });

  it('takes the tightest limits of a version 2 group and those above it', () => {
    const limits = limitsWith({
      'proc/self/cgroup': '0::/pod/app',
      'sys/fs/cgroup/pod/app/cpu.max': '50000 100000',
      'sys/fs/cgroup/pod/app/memory.max': 'max',
      'sys/fs/cgroup/pod/cpu.max': 'max 100000',
      'sys/fs/cgroup/pod/memory.max': 2 ** 29,
    });
    assert.deepEqual(limits, { cores: 0.5, memoryMb: 512 });
  });

  it('reads version 1, where a container sees only its own group', () => {
    const limits = limitsWith({
      'proc/self/cgroup': '4:memory:/docker/1\n3:cpu,cpuacct:/docker/1',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': 100_000,
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': 100_000,
      'sys/fs/cgroup/memory/memory.limit_in_bytes': 2 ** 30,
    });
    assert.deepEqual(limits, { cores: 1, memoryMb: 1024 });
  });
});

describe('sizesWithin', () => {
  it('gives a worker to each core, up to 4', () => {
    const workers = [0.5, 2, 64].map((cores) => sizesWithin({ cores, memoryMb: Infinity }, {}).workers);
    assert.deepEqual(workers, [1, 2, 4]);
  });

  it('keeps the documented ceiling within any memory limit from 512 MB', () => {
    for (let memoryMb = 512; memoryMb < 8192; memoryMb += 37) {
      const { workers, workerMemoryMb, bufferMemoryMb, reserved } = sizesWithin({ cores: 8, memoryMb }, {});
      const ceiling = 200 + bufferMemoryMb + workers * (workerMemoryMb + 200) + reserved * 160;
      assert.ok(ceiling <= memoryMb, `${ceiling} MB within ${memoryMb}`);
    }
  });

  it('keeps the sizes that were given', () => {
    const given = { workers: 8, workerMemoryMb: 900, bufferMemoryMb: 300 };
    assert.deepEqual(sizesWithin({ cores: 1, memoryMb: 512 }, given), { ...given, reserved: 0 });
  });
});
